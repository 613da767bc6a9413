// The part of the view that a selection in the original stands for.
import type ts from "typescript";
import type { Document } from "./document.js";
import { covers } from "./spans.js";

export type Selection = number | ts.TextRange;

export function asRange(selection: Selection): ts.TextRange {
  return typeof selection === "number" ? { pos: selection, end: selection } : selection;
}

export function rangeToView(document: Document, { pos, end }: ts.TextRange): ts.TextRange {
  // The decorators of an implementation come before its overloads in the view.
  const [from, to] = [document.toView(pos), document.toView(end)];
  const range = { pos: Math.min(from, to), end: Math.max(from, to) };
  for (const { whole, inView } of document.inline) {
    if (!covers({ start: pos, end }, whole)) continue;
    range.pos = Math.min(range.pos, inView.start);
    range.end = Math.max(range.end, inView.end);
  }
  return range;
}

/** Takes in all the statements of each function that the selection reaches into. */
export function withWholeFunctions(document: Document, { pos, end }: ts.TextRange): ts.TextRange {
  const { start, length } = document.toViewSpan({ start: pos, length: end - pos });
  return { pos: start, end: start + length };
}
