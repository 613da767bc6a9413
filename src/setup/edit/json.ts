import { Source, ts } from "./source.js";
import { asObject, exportOf, findOrAdd, keyOf, propertyOf, stringOf } from "./values.js";

/** Sets the string or boolean at a path of keys, in a file that holds an object. */
export function setJson(text: string, path: string[], value: string | boolean): string {
  const source = new Source(".json", text);
  const code = JSON.stringify(value);
  const old = findOrAdd(source, asObject(source, exportOf(source)), path, code);
  if (old && stringOf(old) !== value && source.textOf(old) !== code) {
    source.replace(source.rangeOf(old), code);
  }
  return source.toString();
}

/** Adds to package.json's `devDependencies`, in the order of the alphabet as npm does. */
export function addDevDependency(text: string, name: string, range: string): string {
  const source = new Source(".json", text);
  const known = propertyOf(source, asObject(source, exportOf(source)), "devDependencies");
  const entries = known && ts.isObjectLiteralExpression(known) ? [...known.properties] : [];
  if (entries.some((entry) => keyOf(entry) === name)) return text;
  const index = entries.findIndex((entry) => keyOf(entry)! > name);
  if (index < 0) return setJson(text, ["devDependencies", name], range);
  const list = source.listOf(asObject(source, known!));
  const rest = { ...list, start: entries[index].pos, items: list.items.slice(index) };
  source.prepend(rest, source.entry(name, JSON.stringify(range)));
  return source.toString();
}
