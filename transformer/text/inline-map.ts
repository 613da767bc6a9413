// The comment that carries a source map at the end of a file.
const PREFIX = "//# sourceMappingURL=data:application/json;base64,";

/** The comment alone, with no line break around it. */
export function inlineMapComment(json: string): string {
  return PREFIX + Buffer.from(json).toString("base64");
}

/** Splits code from the map that it ends in. Undefined if it has none. */
export function splitInlineMap(text: string): { code: string; json: string } | undefined {
  const at = text.lastIndexOf(PREFIX);
  if (at < 0) return undefined;
  const json = Buffer.from(text.slice(at + PREFIX.length), "base64").toString();
  return { code: text.slice(0, at), json };
}
