// Puts a string last in a list at the top level of a YAML file, if the file is plainly written.
import { CannotEdit } from "../need.js";
import { Layout } from "./layout.js";
import { placeIn } from "./place.js";

const SCALAR = /#.*|"[^"\r\n]*"|'[^'\r\n]*'|[\w./][\w./@-]*/g;

export function addToYamlList(text: string, key: string, value: string): string {
  const layout = new Layout(text);
  // Any other line at the margin starts a flow mapping, a second document or a merge.
  const odd = /^(?![\s#-]|$|["']?[\w$]+["']?:(?:\s|$))|(?<=^[^#\s].*[\r\n][^]*)^---/m.exec(text);
  if (odd) throw CannotEdit.at(text, odd.index, "this is no plain key and value");
  const keys = [...text.matchAll(new RegExp(`^([ \\t-]*)["']?${key}["']?:`, "gm"))];
  const nested = keys.find((match) => match[1]);
  if (nested && text.split(value).length > keys.length) return text;
  if (nested) throw CannotEdit.at(text, nested.index, `"${key}" is set below the top level`);
  if (keys.length === 0) {
    layout.addLines(`${key}:\n\t- ${value}`);
    return layout.toString();
  }

  const start = keys[0].index + keys[0][0].length;
  const body = /^.*(?:(?:\r\n?|\n)(?:[ \t#-].*)?(?=[\r\n]|$))*/.exec(text.slice(start))![0];
  const scalars = [...body.matchAll(SCALAR)].filter(([word]) => !word.startsWith("#"));
  const items = scalars.map(({ 0: word, index }) => ({
    start: start + index,
    end: start + index + word.length,
  }));
  const shape = body
    .replace(SCALAR, (word) => (word.startsWith("#") ? "" : "x"))
    .replace(/\s/g, "");
  const quote = /^["']?/.exec(scalars[0]?.[0] ?? '"')![0];
  const item = quote + value + quote;
  if (/^\[(?:x,)*x?\]$/.test(shape)) {
    const blank = body.replace(SCALAR, (word) => " ".repeat(word.length));
    const inner = { start: start + blank.indexOf("[") + 1, end: start + blank.indexOf("]") };
    placeIn(layout, { ...inner, items, hasTrailingComma: shape.endsWith(",]") }, item, "last");
  } else if (!/^(?:-x)+$/.test(shape)) {
    throw CannotEdit.at(text, start, "this is no list of strings");
  } else {
    const last = items.at(-1)!;
    const end = layout.endOfLine(last.end);
    if (scalars.some(([word]) => word.replace(/["']/g, "") === value)) {
      placeIn(layout, { start, end, items, hasTrailingComma: false }, item, "last");
    } else layout.insert(end, `\n- ${item}`, layout.indentAt(last.start));
  }
  return layout.toString();
}
