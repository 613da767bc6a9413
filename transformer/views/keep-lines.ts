// A framework reports a fault by its line in the text that we hand it. So a rewritten script should
// take up the lines that it did, and what the runtime view puts on lines of its own joins the others.
import type { SourceMapSegment } from "@jridgewell/sourcemap-codec";

export interface MappedLine {
  text: string;
  segments: SourceMapSegment[];
}

/** Any `//` but that of a string which starts with a URL. */
const MAY_HAVE_COMMENT = /(?<!["'`][a-z]+:)\/\//;

/** `lines` are the runtime view of `original`. */
export function keepLines(lines: MappedLine[], original: string, marker: string): MappedLine[] {
  const kept: MappedLine[] = [];
  let followsGenerated = false;
  for (const [index, line] of lines.entries()) {
    const isUnmapped = line.segments.length === 0;
    if (isUnmapped && line.text.trim() === "// @ts-ignore") continue;
    const isGenerated = isUnmapped && line.text.includes(marker);
    const isOwnEnding = index === lines.length - 1 && original.endsWith("\n");
    const last = kept.at(-1);
    // Nothing may join a line that could end in a comment.
    if (
      last &&
      (isGenerated ? !MAY_HAVE_COMMENT.test(last.text) : followsGenerated && !isOwnEnding)
    ) {
      append(last, line, isGenerated ? ";" : " ");
    } else kept.push(line);
    followsGenerated = isGenerated;
  }
  // Overload signatures leave no lines behind.
  const count = original.split("\n").length;
  while (kept.length < count) kept.push({ text: "", segments: [] });
  return kept;
}

/** Moves `line` to the end of `target`. */
export function append(target: MappedLine, line: MappedLine, separator = ""): void {
  target.text = target.text.replace(/\r$/, "") + separator;
  for (const [column, ...source] of line.segments) {
    target.segments.push([target.text.length + column, ...source]);
  }
  target.text += line.text;
}
