// Moves one change from the view back to the text that the view was made from.
import type ts from "typescript";
import {
  isDocumentation,
  isErrorDirective,
  commentsAbove,
} from "../../../transformer/syntax/comments.js";
import type { Segment } from "../../../transformer/text/mapped-text.js";
import type { TypesView } from "../../../transformer/views/types-view.js";
import type { Document } from "./document.js";
import { lineAt } from "./line.js";
import { covers, overlaps, toRange, toSpan } from "./spans.js";

/** Undefined for a change to generated text. */
export function changeToScanned(
  document: Document,
  change: ts.TextChange,
): ts.TextChange[] | undefined {
  if (change.span.length > 0) return replacement(document, change);
  return besideInline(document, change) ?? insertion(document, change);
}

/** Whether a new text is a comment such as `// @ts-ignore`, which is about the next line. */
export function isDirective(newText: string): boolean {
  return /^\s*\/\/ ?@ts-/.test(newText);
}

/** An insertion at either end of an inline function's calls, unless it would join the function. */
function besideInline(
  { inline }: Document,
  { span, newText }: ts.TextChange,
): ts.TextChange[] | undefined {
  const at = (start: number) => [{ span: { start, length: 0 }, newText }];
  const starting = inline.find(({ inView }) => inView.start === span.start)?.viewed.source;
  // A prefix such as `library.` is for the name that stands there.
  if (starting && !/[\w$.]$/.test(newText) && !isDirective(newText)) return at(starting.start);
  const ending = inline.find(({ viewed, inView }) => [viewed.end, inView.end].includes(span.start));
  return ending && /^(?:\s*[,;)\]}]|[\r\n])/.test(newText)
    ? at(ending.viewed.source.end)
    : undefined;
}

function insertion(
  document: Document,
  { span, newText }: ts.TextChange,
): ts.TextChange[] | undefined {
  const { view, inline } = document;
  // After an arrow's body, the likes of `as T` would be about that body.
  if (inline.some(({ viewed }) => viewed.end === span.start)) return undefined;
  const at = (start: number, text = newText) => ({ span: { start, length: 0 }, newText: text });
  const starting = view.functions.find(({ start }) => start === span.start)?.source;
  if (starting && newText === "export ") {
    // It belongs below the decorators, and on every overload.
    return starting.declarations.map(({ keywordStart }) => at(keywordStart));
  }

  const position = boundary(view, span.start, "start");
  if (position === undefined) return undefined;
  const { text } = view.scan.sourceFile;
  if (isDirective(newText)) {
    // In the view, a line can start after its `@` or its `export`.
    const member = inline.find(({ inView }) => inView.start === span.start)?.viewed.source;
    const first = member?.start ?? position;
    const { start, indent } = lineAt(text, first);
    const skipped = text.slice(start + indent.length, first);
    if (!/^(?:@|export\s+(?:default\s+)?)?$/.test(skipped)) return [at(first)];
    return [at(start, indent + newText.trimStart().replace(/[ \t]+$/, ""))];
  }

  const below = view.functions.find(
    ({ source: { decorators, declarations, withDecorators } }) =>
      withDecorators === declarations[0] &&
      decorators.at(-1)!.end <= position &&
      position <= withDecorators.keywordStart,
  )?.source;
  if (!below || !/\n\s*$/.test(newText)) return [at(position)];

  // Lines for above the function would come between it and its decorators.
  const lines = newText.trimStart();
  const attached = commentsAbove(text, below.withDecorators.fullStart).find(
    (comment) =>
      isErrorDirective(comment) || (isDocumentation(comment) && !lines.startsWith("/**")),
  );
  return [at(attached?.start ?? below.start, lines)];
}

function replacement(
  { view, inline }: Document,
  { span, newText }: ts.TextChange,
): ts.TextChange[] | undefined {
  const { mapped, functions, scan } = view;
  const range = toRange(span);
  const first = mapped.segmentAt(range.start);
  if (first.purpose === "documentation" && first.start === range.start && first.end < range.end) {
    // The copy of a JSDoc comment goes with the blanks after it, and so does the comment.
    if (mapped.text.slice(first.end, range.end).trim()) return undefined;
    const { start, end } = first.original;
    const blanks = scan.sourceFile.text.slice(end).search(/\S|$/);
    return [{ span: toSpan({ start, end: end + blanks }), newText }];
  }

  const wholeInline = inline.filter(({ viewed, inView }) =>
    covers(range, viewed.source.front ? inView : viewed),
  );
  const start =
    wholeInline.find(({ viewed, inView }) => [viewed.start, inView.start].includes(range.start))
      ?.viewed.source.start ??
    inline.find(({ viewed, inView }) => [viewed.end, inView.end].includes(range.start))?.viewed
      .source.end ??
    boundary(view, range.start, "start");
  const end =
    wholeInline.find(({ viewed, inView }) => [viewed.end, inView.end].includes(range.end))?.viewed
      .source.end ?? boundary(view, range.end, "end");
  if (start === undefined || end === undefined || end < start) return undefined;

  // Apart from whole functions, the replaced text must be the user's, but for a suffix on a name.
  const whole = [
    ...functions.filter((viewed) => covers(range, viewed)),
    ...wholeInline.map(({ inView }) => inView),
  ];
  const generated = mapped.segments.filter(
    (segment) =>
      segment.kind === "generated" &&
      overlaps(segment, range) &&
      !whole.some((viewed) => covers(viewed, segment)),
  );
  const suffixes = generated.filter(({ purpose }) => purpose === "suffix");
  const isInCalls = (segment: Segment): boolean =>
    inline.some(({ inView }) => covers(inView, segment));
  if (generated.some((each) => each.purpose !== "suffix" && isInCalls(each))) return undefined;
  if (whole.length === 0) {
    const written = span.length - suffixes.length * scan.marker.length;
    if (suffixes.length < generated.length || written !== end - start) return undefined;
  }
  const text = suffixes.length > 0 ? newText.replace(scan.marker, "") : newText;
  return [{ span: toSpan({ start, end }), newText: text }];
}

/** Where one end of a change stands. Undefined in the midst of generated text. */
function boundary(
  { mapped, functions }: TypesView,
  offset: number,
  side: "start" | "end",
): number | undefined {
  const ending = functions.find(({ end }) => end === offset);
  if (ending) return ending.source.end;

  const within = ({ kind, start, original }: Segment) =>
    kind === "generated" ? undefined : original.start + offset - start;
  const fromLeft = offset > 0 ? within(mapped.segmentAt(offset - 1)) : 0;
  const starting = functions.find(({ start }) => start === offset);
  if (starting) return fromLeft ?? starting.source.start;

  const fromRight = within(mapped.segmentAt(offset));
  return side === "end" ? (fromLeft ?? fromRight) : (fromRight ?? fromLeft);
}
