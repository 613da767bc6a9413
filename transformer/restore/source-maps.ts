// Rewrites a map that the compiler emitted, so that it leads past a view to the user's text.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { inlineMapComment, splitInlineMap } from "../text/inline-map.js";
import { Lines, type Position } from "../text/lines.js";
import type { MappedText } from "../text/mapped-text.js";
import type { PlainTypesView } from "../views/types-view.js";

/** Takes a position in one text to that in another. Undefined drops the mapping. */
export type Locate = (line: number, column: number) => Position | undefined;

/** The user's text behind a source that the compiler saw. */
export interface Origin {
  text: string;
  locate: Locate;
}

/** Gives the origin for an entry of a map's `sources`; undefined for an untouched file. */
export type OriginOf = (source: string, index: number) => Origin | undefined;

interface EmittedMap {
  sources: string[];
  sourcesContent?: (string | null)[];
  mappings: string;
}

export function originOfView({ scan, mapped }: PlainTypesView): Origin {
  const { text } = scan.sourceFile;
  return { text, locate: locator(mapped.text, text, (offset) => mapped.toOriginal(offset)) };
}

/** Follows positions in an emitted text through later edits to it. */
export function locateAfterEdits(emitted: string, edited: MappedText): Locate {
  return locator(emitted, edited.text, (offset) => edited.toView(offset));
}

/** `locateOutput` is for an output file that was edited after the map was made. */
export function remap(json: string, originOf: OriginOf, locateOutput?: Locate): string {
  const map = JSON.parse(json) as EmittedMap;
  const origins = map.sources.map(originOf);
  const lines: SourceMapSegment[][] = [];

  decode(map.mappings).forEach((segments, line) => {
    for (const segment of segments) {
      const origin = segment.length === 1 ? undefined : origins[segment[1]];
      if (origin && segment.length !== 1) {
        const from = origin.locate(segment[2], segment[3]);
        if (!from) continue;
        segment[2] = from.line;
        segment[3] = from.column;
      }
      const to = locateOutput ? locateOutput(line, segment[0]) : { line, column: segment[0] };
      if (!to) continue;
      segment[0] = to.column;
      (lines[to.line] ??= []).push(segment);
    }
  });

  map.mappings = encode(Array.from(lines, (line = []) => line.sort((a, b) => a[0] - b[0])));
  map.sourcesContent &&= map.sourcesContent.map((text, index) => origins[index]?.text ?? text);
  return JSON.stringify(map);
}

/** The same for emitted JavaScript that ends in an inline map. */
export function remapInline(code: string, originOf: OriginOf): string {
  const parts = splitInlineMap(code);
  return parts ? parts.code + inlineMapComment(remap(parts.json, originOf)) : code;
}

function locator(from: string, to: string, move: (offset: number) => number | undefined): Locate {
  const fromLines = new Lines(from);
  const toLines = new Lines(to);
  return (line, column) => {
    const offset = move(fromLines.offsetAt(line, column));
    return offset === undefined ? undefined : toLines.positionAt(offset);
  };
}
