// Moves edits from the view to the original. An action is taken whole or not at all: none that would
// lose a decorator, hand it to other code or write generated text gets through.
import type ts from "typescript";
import type { Segment } from "../../core/mapped-text.js";
import type { Range } from "../../core/model.js";
import { parse, scan } from "../../core/scan.js";
import type { TypeScript } from "../../core/typescript.js";
import type { Document } from "./document.js";
import type { Context } from "./feature.js";
import { restoreReprinted } from "./reprinted.js";
import { covers, distinct, overlaps, toRange, toSpan } from "./spans.js";

/** Undefined where the action cannot be carried out on the originals. */
export function editsToOriginal(
  { ts, documents }: Context,
  files: readonly ts.FileTextChanges[],
): ts.FileTextChanges[] | undefined {
  // A function that one edit removes may be printed again by another, in any file.
  const removed = files.flatMap(({ fileName, textChanges }) => {
    const document = documents.get(fileName);
    const functions = document?.view.functions.filter((viewed) =>
      textChanges.some(({ span }) => covers(toRange(span), viewed)),
    );
    return functions?.map((viewed) => ({ view: document!.view, viewed })) ?? [];
  });
  const isHalfTyped = files.some(({ fileName }) => documents.get(fileName)?.halfTyped.length);
  if (removed.length > 0 && isHalfTyped) return undefined;

  const moved: ts.FileTextChanges[] = [];
  for (const file of files) {
    const document = documents.get(file.fileName);
    const changes: ts.TextChange[] = [];
    for (const { span, newText } of file.textChanges) {
      const change = { span, newText: restoreReprinted(ts, newText, file.fileName, removed) };
      const inOriginal = document ? changeToOriginal(document, change) : [change];
      if (!inOriginal?.every((each) => documents.reword(each.newText) === each.newText)) {
        return undefined;
      }
      changes.push(...inOriginal);
    }
    const textChanges = document ? tidy(changes) : changes;
    if (document && !keepsDecorators(ts, document, textChanges)) return undefined;
    moved.push({ ...file, textChanges });
  }
  return moved;
}

/** Where the character at an offset of a text stands after the changes. */
export function offsetAfter(changes: readonly ts.TextChange[], offset: number): number {
  return changes
    .filter(({ span }) => span.start + span.length <= offset)
    .reduce((at, { span, newText }) => at + newText.length - span.length, offset);
}

export function applyChanges(text: string, changes: readonly ts.TextChange[]): string {
  return changes.reduceRight(
    (rest, { span, newText }) =>
      rest.slice(0, span.start) + newText + rest.slice(span.start + span.length),
    text,
  );
}

/** An edit to JSDoc can come twice, once for its copy. */
function tidy(changes: readonly ts.TextChange[]): ts.TextChange[] {
  return distinct(changes, (change) => (change.span.length ? JSON.stringify(change) : change)).sort(
    (a, b) => a.span.start - b.span.start || a.span.length - b.span.length,
  );
}

function changeToOriginal(document: Document, change: ts.TextChange): ts.TextChange[] | undefined {
  const changes = change.span.length ? replacement(document, change) : insertion(document, change);
  const { finished } = document;
  const isFinishing = (at: number) => finished.segmentAt(at).kind === "generated";
  const lifted: ts.TextChange[] = [];
  for (const { span, newText } of changes ?? []) {
    const { start, end } = toRange(span);
    if ([start, end].some((at) => isFinishing(at - 1) && isFinishing(at))) return undefined;
    const range = { start: finished.toOriginal(start), end: finished.toOriginal(end) };
    if (range.end - range.start !== span.length) return undefined;
    lifted.push({ span: toSpan(range), newText });
  }
  return changes && lifted;
}

function insertion(
  { view }: Document,
  { span, newText }: ts.TextChange,
): ts.TextChange[] | undefined {
  const at = (start: number): ts.TextChange => ({ span: { start, length: 0 }, newText });
  const starting = view.functions.find(({ start }) => start === span.start)?.source;
  // `export` belongs below the decorators, and on every overload.
  if (starting && newText === "export ")
    return starting.declarations.map((each) => at(each.keywordStart));
  const position = boundary(view, span.start, "either");
  if (position === undefined) return undefined;
  const documented = view.functions.find(
    ({ source }) => source.declarations[0].keywordStart === position,
  );
  return [at(documented && newText.startsWith("/**") ? documented.source.start : position)];
}

function replacement(
  { view }: Document,
  { span, newText }: ts.TextChange,
): ts.TextChange[] | undefined {
  const { mapped, functions, scan } = view;
  const range = toRange(span);
  const start = boundary(view, range.start, "start");
  const end = boundary(view, range.end, "end");
  if (start === undefined || end === undefined || end < start) return undefined;

  // Apart from whole functions, the replaced text must be the user's, but for a suffix on a name.
  const whole = functions.filter((viewed) => covers(range, viewed));
  const parts = mapped.segments.filter(
    (segment) => overlaps(segment, range) && !whole.some((viewed) => covers(viewed, segment)),
  );
  const isSuffix = (segment: Segment) =>
    mapped.text.slice(segment.start, segment.end) === scan.marker;
  const suffixes = parts.filter(isSuffix);
  if (whole.length === 0) {
    const length = span.length - suffixes.length * scan.marker.length;
    const isUsers = parts.every((part) => part.kind !== "generated" || isSuffix(part));
    if (!isUsers || length !== end - start) return undefined;
  }
  const text = suffixes.length > 0 ? newText.replace(scan.marker, "") : newText;
  return [{ span: toSpan({ start, end }), newText: text }];
}

/** Where an end of an edit stands in the scanned text. Undefined in the midst of generated text. */
function boundary(
  { mapped, functions }: Document["view"],
  offset: number,
  side: "start" | "end" | "either",
): number | undefined {
  if (side !== "start") {
    const ending = functions.find(({ end }) => end === offset);
    if (ending) return ending.source.end;
  }
  const [left, right] = [offset - 1, offset].map((at) => mapped.segmentAt(at));
  const within = ({ kind, start, original }: Segment) =>
    kind === "generated" ? undefined : original.start + offset - start;
  const [fromLeft, fromRight] = [offset > 0 ? within(left) : 0, within(right)];
  if (functions.some(({ start }) => start === offset)) {
    return fromLeft ?? functions.find(({ start }) => start === offset)!.source.start;
  }
  if (functions.some(({ end }) => end === offset)) {
    return functions.find(({ end }) => end === offset)!.source.end;
  }
  return side === "end" ? (fromLeft ?? fromRight) : (fromRight ?? fromLeft);
}

/** Whether each function that is not removed whole still has its name and its decorators. */
function keepsDecorators(
  ts: TypeScript,
  document: Document,
  changes: readonly ts.TextChange[],
): boolean {
  const ranges = changes.map(({ span }) => toRange(span));
  if (ranges.some((range, index) => index > 0 && range.start < ranges[index - 1].end)) return false;
  const isRemoved = (whole: Range) => ranges.some((range) => covers(range, whole));
  const touched = document.subjects.filter(
    ({ whole }) => !isRemoved(whole) && ranges.some((range) => overlaps(range, whole)),
  );
  if (touched.length === 0) return true;

  const before = scan(ts, document.sourceFile);
  const text = applyChanges(document.text, changes);
  const after = scan(ts, parse(ts, text, document.sourceFile.fileName));
  if (!before || !after || after.refusals.length > before.refusals.length) return false;
  return touched.every(({ whole }) => {
    const old = before.functions.find(({ start }) => start === whole.start);
    const start = old && offsetAfter(changes, old.decorators[0].start);
    const kept = after.functions.find(({ decorators }) => decorators[0].start === start);
    return kept && kept.name === old?.name && kept.decorators.length === old?.decorators.length;
  });
}
