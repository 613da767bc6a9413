import type ts from "typescript";
import type { Range } from "../text/range.js";
import type { DecoratedFunction } from "./model.js";
import type { Parser } from "./parser.js";

export interface Comment extends Range {
  text: string;
}

function toComments(text: string, ranges: readonly ts.CommentRange[] = []): Comment[] {
  return ranges.map(({ pos, end }) => ({ start: pos, end, text: text.slice(pos, end) }));
}

/** The comments that TypeScript attaches to a statement whose trivia starts at `fullStart`. */
export function leadingComments(ts: Parser, text: string, fullStart: number): Comment[] {
  return toComments(text, ts.getLeadingCommentRanges(text, fullStart));
}

/** The comments among the decorators and export keywords, up to the function's own keyword. */
export function headComments(
  ts: Parser,
  text: string,
  { decorators, withDecorators }: DecoratedFunction,
): Comment[] {
  const gaps = [
    ...decorators.flatMap(({ start, end }) => [start + 1, end]),
    ...withDecorators.exportKeywords.map(({ end }) => end),
  ];
  return gaps
    .sort((a, b) => a - b)
    .flatMap((gap) => [
      ...toComments(text, ts.getTrailingCommentRanges(text, gap)),
      ...leadingComments(ts, text, gap),
    ]);
}

/** Whether a comment is JSDoc about the declaration below, not a type definition of its own. */
export function isDocumentation({ text }: Comment): boolean {
  return /^\/\*\*[^/]/.test(text) && !/@(?:typedef|callback|import)\b/.test(text);
}

/** Whether a comment silences the errors of the next line. */
export function isErrorDirective({ text }: Comment): boolean {
  return /^[/*\s]*@ts-(?:expect-error|ignore)/.test(text);
}

/** The JSDoc tags that would give a constant a type or type parameters, with their arguments. */
export function typeTagsIn({ text, start }: Comment): Range[] {
  const tags = text.matchAll(/@(?:type|satisfies)\s*\{|@overload\b|@template\b[^\r\n@*]*/g);
  return Array.from(tags, ({ 0: tag, index }) => {
    let end = index + tag.length;
    for (let depth = tag.endsWith("{") ? 1 : 0; depth > 0 && end < text.length - 2; end++) {
      if (text[end] === "{") depth++;
      if (text[end] === "}") depth--;
    }
    return { start: start + index, end: start + end };
  });
}
