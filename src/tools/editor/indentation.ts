// TypeScript indents new code for its place in the view, where a function is nested in calls.
import type ts from "typescript";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import type { Document } from "./document.js";
import { Formatter } from "./formatter.js";
import { lineAt } from "./line.js";
import { applyChanges } from "./text-changes.js";
import { isDirective } from "./view-changes.js";

/** The same changes, with their lines indented for the original. */
export function reindent(
  ts: TypeScript,
  { text, subjects, sourceFile: { fileName } }: Document,
  changes: readonly ts.TextChange[],
  format: ts.FormatCodeSettings,
): ts.TextChange[] {
  const changed = applyChanges(text, changes);
  let shift = 0;
  return changes.map(({ span, newText }) => {
    const start = span.start + shift;
    const end = start + newText.length;
    shift += newText.length - span.length;
    if (text[span.start - 1] === "@") return { span, newText: newText.trimStart() };
    const isNear = subjects.some(
      ({ whole, fullStart }) => fullStart <= span.start + span.length && span.start <= whole.end,
    );
    if (!isNear || isDirective(newText) || !/^[ \t]|\n/.test(newText)) return { span, newText };

    if (/^\s*\/\*\*[^]*\*\/\s*$/.test(newText))
      return { span, newText: indentDocumentation(newText, lineAt(text, span.start).indent) };

    const indents = new Formatter(ts, changed, fileName, start).range(start, end, format);
    const inside = indents.flatMap(({ span: blanks, newText: wanted }) => {
      const blanksEnd = blanks.start + blanks.length;
      const startsLine = blanks.start === 0 || changed[blanks.start - 1] === "\n";
      if (!startsLine || blanksEnd < start || blanksEnd > end) return [];
      // The line may start before the change, with blanks that must stay.
      const kept = Math.max(0, start - blanks.start);
      const own = { start: blanks.start + kept - start, length: blanks.length - kept };
      return { span: own, newText: wanted.slice(kept) };
    });
    return { span, newText: applyChanges(newText, inside) };
  });
}

/** The formatter keeps the shape of a comment, also a crooked one. */
function indentDocumentation(comment: string, indent: string): string {
  return comment
    .replace(/^[ \t]+/, "")
    .replace(/\n[ \t]*\*/g, `\n${indent} *`)
    .replace(/\n[ \t]*$/, `\n${indent}`);
}
