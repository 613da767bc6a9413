// The part of the view that a selection in the original stands for.
import type ts from "typescript";
import type { Document } from "./document.js";
import { covers, overlaps } from "./spans.js";

export type Selection = number | ts.TextRange;

export function asRange(selection: Selection): ts.TextRange {
  return typeof selection === "number" ? { pos: selection, end: selection } : selection;
}

export function rangeToView(document: Document, { pos, end }: ts.TextRange): ts.TextRange {
  // The decorators of an implementation come before its overloads in the view.
  const [from, to] = [document.toView(pos), document.toView(end)];
  return { pos: Math.min(from, to), end: Math.max(from, to) };
}

/** Takes in all the statements of each function that the selection reaches into. */
export function withWholeFunctions(document: Document, selection: ts.TextRange): ts.TextRange {
  const range = rangeToView(document, selection);
  const selected = { start: selection.pos, end: selection.end };
  for (const { whole, viewed } of document.subjects) {
    if (!overlaps(whole, selected) && !covers(whole, selected)) continue;
    range.pos = Math.min(range.pos, viewed.start);
    range.end = Math.max(range.end, viewed.end);
  }
  return range;
}
