// The changes here are in order and do not overlap.
import type ts from "typescript";

export function applyChanges(text: string, changes: readonly ts.TextChange[]): string {
  return changes.reduceRight(
    (rest, { span, newText }) =>
      rest.slice(0, span.start) + newText + rest.slice(span.start + span.length),
    text,
  );
}

/** Where the character at an offset stands after the changes. */
export function offsetAfter(changes: readonly ts.TextChange[], offset: number): number {
  return changes
    .filter(({ span }) => span.start + span.length <= offset)
    .reduce((at, { span, newText }) => at + newText.length - span.length, offset);
}
