// TypeScript indents new code for its place in the view, where a function is nested in calls.
import type ts from "typescript";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { MappedText } from "../../../transformer/text/mapped-text.js";
import type { Document } from "./document.js";
import { Formatter } from "./formatter.js";
import { lineAt } from "./line.js";
import { applyChanges, toEdit } from "./text-changes.js";
import { isDirective } from "./view-changes.js";

/** The same changes, with their lines indented for the original. */
export function reindent(
  ts: TypeScript,
  { text, functions, sourceFile: { fileName } }: Document,
  changes: readonly ts.TextChange[],
  format: ts.FormatCodeSettings,
): ts.TextChange[] {
  const edits = changes.map(toEdit);
  const edited = new MappedText(text, edits);
  const changed = edited.text;
  return changes.map(({ span, newText }, index) => {
    const { start, end } = edited.rangeOf(edits[index].pieces[0])!;
    if (text[span.start - 1] === "@") return { span, newText: newText.trimStart() };
    const isNear = functions.some(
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
    return { span, newText: applyChanges(newText, inside).text };
  });
}

/** The formatter does not line up the stars of a comment. */
function indentDocumentation(comment: string, indent: string): string {
  return comment
    .replace(/^[ \t]+/, "")
    .replace(/\n[ \t]*\*/g, `\n${indent} *`)
    .replace(/\n[ \t]*$/, `\n${indent}`);
}
