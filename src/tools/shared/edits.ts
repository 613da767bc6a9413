// Moves an action's edits from the views to the originals. An action is taken whole or not at all:
// none that would lose a decorator, hand it to other code or write generated text gets through.
import type ts from "typescript";
import type { MappedText } from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";
import {
  allDecorated,
  type DecoratedFunction,
  type InlineFunction,
} from "../../../transformer/syntax/model.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import type { Document } from "./document.js";
import { reindent } from "./indentation.js";
import { restoreReprinted, type Removed } from "./reprinted.js";
import { holdsGeneratedCall, restoreInline, type RemovedInline } from "./reprinted-inline.js";
import { covers, distinct, overlaps, toRange, toSpan } from "./spans.js";
import { applyChanges } from "./text-changes.js";
import { changeToScanned } from "./view-changes.js";
import type { Views } from "./views.js";

/** Undefined where the action cannot be carried out. Without `format`, indentation stays as it is. */
export function editsToOriginal(
  { ts, documents }: { ts: TypeScript; documents: Views },
  files: readonly ts.FileTextChanges[],
  format?: ts.FormatCodeSettings,
): ts.FileTextChanges[] | undefined {
  // A function that one edit removes may be printed again by another, in any file.
  const edited = files.flatMap(({ fileName, textChanges }) => {
    const document = documents.get(fileName);
    return document ? { document, ranges: textChanges.map(({ span }) => toRange(span)) } : [];
  });
  const [removed, removedInline] = [edited.flatMap(removedBy), edited.flatMap(inlineRemovedBy)];
  const isClean = ({ newText }: ts.TextChange): boolean =>
    documents.reword(newText) === newText &&
    !edited.some(({ document }) => holdsGeneratedCall(newText, document));

  const moved: ts.FileTextChanges[] = [];
  for (const file of files) {
    const document = documents.get(file.fileName);
    const text = document?.view.mapped.text ?? "";
    const restored = file.textChanges.map(({ span, newText }) => {
      const context = [text.slice(0, span.start), text.slice(span.start + span.length)] as const;
      const statements = restoreReprinted(ts, newText, file.fileName, removed);
      return { span, newText: restoreInline(statements, context, removedInline) };
    });
    const changes = document ? changesToOriginal(ts, document, restored) : restored;
    if (!changes?.every(isClean)) return undefined;
    const textChanges = document && format ? reindent(ts, document, changes, format) : changes;
    moved.push({ ...file, textChanges });
  }
  return moved;
}

/** A document with the ranges of its view that an action replaces. */
interface Edited {
  document: Document;
  ranges: Range[];
}

function removedBy({ document: { view }, ranges }: Edited): Removed[] {
  return view.functions
    .filter((viewed) => ranges.some((range) => covers(range, viewed)))
    .map((viewed) => ({ view, viewed }));
}

function inlineRemovedBy({ document, ranges }: Edited): RemovedInline[] {
  return document.inline
    .filter(({ viewed }) => ranges.some((range) => covers(range, viewed)))
    .map((inline) => ({ document, inline }));
}

function changesToOriginal(
  ts: TypeScript,
  document: Document,
  inView: readonly ts.TextChange[],
): ts.TextChange[] | undefined {
  const { view, finished } = document;
  const changes: ts.TextChange[] = [];
  for (const change of inView) {
    // The code that was copied gets a change of its own.
    if (view.mapped.segmentAt(change.span.start).purpose === "typesOnly") continue;
    const inScanned = changeToScanned(document, change);
    if (!inScanned) return undefined;
    for (const { span: scanned, newText } of inScanned) {
      // The view keeps a refused decorator, and TypeScript's printer would leave it out.
      const takesRefused = view.scan.refusals.some((each) => overlaps(each, toRange(scanned)));
      const span = takesRefused ? undefined : withoutFinishing(finished, scanned);
      if (!span) return undefined;
      changes.push({ span, newText });
    }
  }
  // A change to JSDoc can come twice, once for its copy.
  const ordered = distinct(changes, (each) =>
    each.span.length ? JSON.stringify(each) : each,
  ).sort((a, b) => a.span.start - b.span.start || a.span.length - b.span.length);
  return keepsDecorators(ts, document, ordered) ? ordered : undefined;
}

/** Undefined for a span that takes in text that was added to finish a half-typed decorator. */
function withoutFinishing(finished: MappedText, span: ts.TextSpan): ts.TextSpan | undefined {
  const range = toRange(span);
  const isFinishing = finished.segments.some(
    (segment) => segment.kind === "generated" && overlaps(segment, range),
  );
  if (isFinishing) return undefined;
  return toSpan({ start: finished.toOriginal(range.start), end: finished.toOriginal(range.end) });
}

/** Whether each function that is not removed whole still has its name and its decorators. */
function keepsDecorators(
  ts: TypeScript,
  document: Document,
  changes: readonly ts.TextChange[],
): boolean {
  const ranges = changes.map(({ span }) => toRange(span));
  if (ranges.some((range, index) => index > 0 && range.start < ranges[index - 1].end)) return false;
  // An operator before an inline function, such as `await`, needs parentheses that its call does not.
  const isPrefixed = ({ start }: Range): boolean =>
    changes.some(
      ({ span, newText }) => span.start + span.length === start && /\S *$/.test(newText),
    );
  const touched = [...document.functions, ...document.inline].filter(
    ({ whole }) =>
      (isPrefixed(whole) || ranges.some((range) => overlaps(range, whole))) &&
      !ranges.some((range) => covers(range, whole)),
  );
  if (touched.length === 0) return true;

  const before = scanSource(document.sourceFile, ts)!;
  const edited = applyChanges(document.text, changes);
  const after = scanSource({ text: edited.text, fileName: document.sourceFile.fileName }, ts);
  if (!after || after.refusals.length > before.refusals.length) return false;
  if (after.syntaxErrors.length > before.syntaxErrors.length) return false;
  return touched.every(({ whole }) => {
    // Below a half-typed decorator there is no function yet.
    const old = allDecorated(before).find(({ start }) => start === whole.start);
    if (!old) return false;
    const start = edited.toView(old.decorators[0].start);
    const kept = allDecorated(after).find(({ decorators }) => decorators[0].start === start);
    return (
      kept?.decorators.length === old.decorators.length && identityOf(kept) === identityOf(old)
    );
  });
}

function identityOf(decorated: DecoratedFunction | InlineFunction): string | undefined {
  return "written" in decorated ? `@${decorated.kind}` : decorated.name;
}
