/**
 * An entry exports the result under the name "module.exports", which is what `require` then gives:
 * the function, with itself as `default`. That export is marked internal, to keep it out of the
 * typings: TypeScript before 5.6 cannot parse its name.
 */
export function requirable<Entry extends object>(entry: Entry): Entry {
  return Object.assign(entry, { default: entry });
}
