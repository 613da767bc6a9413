import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";

/** Where `needle` first stands in `text`: the line from one, the column from zero. */
export function positionOf(text, needle) {
  const offset = text.indexOf(needle);
  if (offset < 0) throw new Error(`${JSON.stringify(needle)} is not in:\n${text}`);
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1).length };
}

/** Where a source map says that `needle` in the generated text came from. */
export function originOf(map, generated, needle) {
  const { line, column } = originalPositionFor(new TraceMap(map), positionOf(generated, needle));
  return { line, column };
}
