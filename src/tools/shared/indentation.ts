// TypeScript indents new code for its place in the view, where a function is nested in calls.
import type ts from "typescript";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { MappedText } from "../../../transformer/text/mapped-text.js";
import type { SourceText } from "../../../transformer/syntax/model.js";
import type { Range } from "../../../transformer/text/range.js";
import { Disguise } from "./disguise.js";
import { Document } from "./document.js";
import { lineAt } from "./line.js";
import { syntacticService } from "./syntactic-service.js";
import { applyChanges, toEdit } from "./text-changes.js";
import { isDirective } from "./view-changes.js";

/** The same changes, with their lines indented for the original. */
export function reindent(
  ts: TypeScript,
  { text, functions, inline, sourceFile: { fileName } }: Document,
  changes: readonly ts.TextChange[],
  format: ts.FormatCodeSettings,
): ts.TextChange[] {
  const edits = changes.map(toEdit);
  const edited = new MappedText(text, edits);
  const changed = edited.text;
  return changes.map(({ span, newText }, index) => {
    const { start, end } = edited.rangeOf(edits[index].pieces[0])!;
    if (text[span.start - 1] === "@") return { span, newText: newText.trimStart() };
    const reaches = (from: number, to: number): boolean =>
      from <= span.start + span.length && span.start <= to;
    const isNear =
      functions.some(({ whole, fullStart }) => reaches(fullStart, whole.end)) ||
      // An inline function that has moved here brings the indentation of its old place.
      inline.some(
        ({ whole }) =>
          reaches(whole.start, whole.end) || newText.includes(text.slice(whole.start, whole.end)),
      );
    if (!isNear || isDirective(newText) || !/^[ \t]|\n/.test(newText)) return { span, newText };

    if (/^\s*\/\*\*[^]*\*\/\s*$/.test(newText))
      return { span, newText: indentDocumentation(newText, lineAt(text, span.start).indent) };

    const indents = formatRange(ts, { text: changed, fileName }, { start, end }, format);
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

function formatRange(
  ts: TypeScript,
  { text, fileName }: SourceText,
  { start, end }: Range,
  format: ts.FormatCodeSettings,
): ts.TextChange[] {
  const document = Document.read(ts, text, fileName);
  const disguise = document && Disguise.asOperands(ts, document, start);
  const service = syntacticService(ts, disguise?.text ?? text);
  const [from, to] = [start, end].map((at) => disguise?.fromOriginal(at) ?? at);
  const changes = service.getFormattingEditsForRange(fileName, from, to, format);
  return disguise?.changesToOriginal(changes) ?? changes;
}

/** The formatter does not line up the stars of a comment. */
function indentDocumentation(comment: string, indent: string): string {
  return comment
    .replace(/^[ \t]+/, "")
    .replace(/\n[ \t]*\*/g, `\n${indent} *`)
    .replace(/\n[ \t]*$/, `\n${indent}`);
}
