import { Source, ts } from "./source.js";
import {
  asObject,
  exportOf,
  findOrAdd,
  keyOf,
  propertyOf,
  stringOf,
  valueAt,
  type ObjectNode,
} from "./values.js";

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

/** Removes the entry at a path of keys, if it is there. */
export function removeJson(text: string, path: string[]): string {
  const source = new Source(".json", text);
  const value = valueAt(source, exportOf(source), path);
  if (!value) return text;
  const object = value.parent.parent as ObjectNode;
  const index = object.properties.findIndex((entry) => entry === value.parent);
  const { items, ...inside } = source.listOf(object);
  const [before, own, after] = [items[index - 1], items[index], items[index + 1]];
  const toNext = after && { start: own.start, end: after.start };
  source.replace(toNext ?? (before ? { start: before.end, end: own.end } : inside), "");
  return source.toString();
}

/** Adds to a list of dependencies in package.json, in the order of the alphabet as npm does. */
export function addDependency(text: string, kind: string, name: string, range: string): string {
  const source = new Source(".json", text);
  const known = propertyOf(source, asObject(source, exportOf(source)), kind);
  const entries = known && ts.isObjectLiteralExpression(known) ? [...known.properties] : [];
  if (entries.some((entry) => keyOf(entry) === name)) return text;
  const index = entries.findIndex((entry) => keyOf(entry)! > name);
  if (index < 0) return setJson(text, [kind, name], range);
  const list = source.listOf(asObject(source, known!));
  const rest = { ...list, start: entries[index].pos, items: list.items.slice(index) };
  source.prepend(rest, source.entry(name, JSON.stringify(range)));
  return source.toString();
}
