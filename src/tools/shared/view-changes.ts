// Moves one change from the view back to the text that the view was made from.
import type ts from "typescript";
import {
  isDocumentation,
  isErrorDirective,
  commentsAbove,
} from "../../../transformer/syntax/comments.js";
import type { Segment } from "../../../transformer/text/mapped-text.js";
import type { TypesView } from "../../../transformer/views/types-view.js";
import { lineAt } from "./line.js";
import { covers, overlaps, toRange, toSpan } from "./spans.js";

/** Undefined for a change to generated text. */
export function changeToScanned(
  view: TypesView,
  change: ts.TextChange,
): ts.TextChange[] | undefined {
  return change.span.length > 0 ? replacement(view, change) : insertion(view, change);
}

/** Whether a new text is a comment such as `// @ts-ignore`, which is about the next line. */
export function isDirective(newText: string): boolean {
  return /^\s*\/\/ ?@ts-/.test(newText);
}

function insertion(view: TypesView, { span, newText }: ts.TextChange): ts.TextChange[] | undefined {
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
    const { start, indent } = lineAt(text, position);
    const skipped = text.slice(start + indent.length, position);
    if (!/^(?:@|export\s+(?:default\s+)?)?$/.test(skipped)) return [at(position)];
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
  view: TypesView,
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

  const start = boundary(view, range.start, "start");
  const end = boundary(view, range.end, "end");
  if (start === undefined || end === undefined || end < start) return undefined;

  // Apart from whole functions, the replaced text must be the user's, but for a suffix on a name.
  const whole = functions.filter((viewed) => covers(range, viewed));
  const generated = mapped.segments.filter(
    (segment) =>
      segment.kind === "generated" &&
      overlaps(segment, range) &&
      !whole.some((viewed) => covers(viewed, segment)),
  );
  const suffixes = generated.filter(({ purpose }) => purpose === "suffix");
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
