// Bun 1.5 reads no source map from a plugin, so the code itself has to keep the user's lines.
import type ts from "typescript";
import { loadParser } from "../../../transformer/project/load-parser.js";
import { originOfTransform } from "../../../transformer/restore/transform-origin.js";
import { tokenStart, type Parser } from "../../../transformer/syntax/parser.js";
import { parse } from "../../../transformer/syntax/scan.js";
import { Lines } from "../../../transformer/text/lines.js";
import type { TransformResult } from "../../../transformer/views/transform-result.js";
import { walkNodes } from "../../../transformer/syntax/walk.js";

/** Bun checks no types, so the directive above each of our helpers may go too. */
const SPACE = /(?:[ \t\r\n]|\/\/ @ts-ignore(?=\r?\n))*/y;
const SPACE_AND_COMMENTS = /(?:[ \t\r\n]|\/\/.*)*/y;

/** Moves each statement toward the line that it came from, by changing only the space between tokens. */
export function alignLines(result: TransformResult, path: string): string {
  const { code } = result;
  const ts = loadParser();
  const { locate } = originOfTransform(result);
  const lines = new Lines(code);
  let aligned = "";
  let copied = 0;
  let shift = 0;

  for (const [offset, filler] of gapsOf(ts, parse(ts, code, path))) {
    filler.lastIndex = offset;
    const gap = filler.exec(code)![0].split(/\r\n?|\n/);
    const breaks = gap.length - 1;
    const { line, column } = lines.positionAt(tokenStart(ts, code, offset));
    const wanted = Math.max(0, breaks + (locate(line, column)?.line ?? 0) - (line + shift));
    if (wanted === breaks) continue;
    // The last line break may have stood for a semicolon.
    const separator = wanted > 0 || ";{(".includes(code[offset - 1]) ? "\n".repeat(wanted) : ";";
    aligned += code.slice(copied, offset) + separator + gap[breaks];
    copied = filler.lastIndex;
    shift += wanted - breaks;
  }
  return aligned + code.slice(copied);
}

/**
 * Where line breaks may come and go, in order, and what fills the gap: before a statement, and
 * between a bracket and a call, where the lines of the decorators are left behind.
 */
function gapsOf(ts: Parser, file: ts.SourceFile): [offset: number, filler: RegExp][] {
  const gaps = new Map<number, RegExp>();
  for (const node of walkNodes(ts, file)) {
    for (const { pos } of (node as Partial<ts.Block>).statements ?? []) gaps.set(pos, SPACE);
    if (node.kind === ts.SyntaxKind.CallExpression && file.text[node.pos - 1] === "(") {
      gaps.set(node.pos, SPACE_AND_COMMENTS);
    }
  }
  // A `#!` line has to stay the first.
  gaps.delete(0);
  return [...gaps].sort(([a], [b]) => a - b);
}
