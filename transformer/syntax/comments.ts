import type { Range } from "../text/range.js";
import type { PlainFunction } from "./model.js";

export interface Comment extends Range {
  text: string;
}

// As TypeScript attaches comments: only CR and LF end a line, and a shebang is passed over.
const SPACE_OR_COMMENT = /[\s\u0085\u200B]+|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;

/** The comments up to the next token. `afterBreak` is the first that a line break comes before. */
function commentsFrom(text: string, position: number): { all: Comment[]; afterBreak: number } {
  const all: Comment[] = [];
  let afterBreak = position === 0 ? 0 : Infinity;
  SPACE_OR_COMMENT.lastIndex = position || (/^#!.*/.exec(text)?.[0].length ?? 0);
  for (let match; (match = SPACE_OR_COMMENT.exec(text));) {
    const { 0: found, index: start } = match;
    if (found.startsWith("/")) all.push({ start, end: start + found.length, text: found });
    else if (/[\r\n]/.test(found)) afterBreak = Math.min(afterBreak, all.length);
  }
  return { all, afterBreak };
}

/** The comments that TypeScript attaches to a statement whose trivia starts at `fullStart`. */
export function commentsAbove(text: string, fullStart: number): Comment[] {
  const { all, afterBreak } = commentsFrom(text, fullStart);
  return all.slice(afterBreak);
}

/** The comments among the decorators and export keywords, up to the function's own keyword. */
export function commentsInHead(
  text: string,
  { decorators, withDecorators }: PlainFunction,
): Comment[] {
  const gaps = [
    ...decorators.flatMap(({ start, end }) => [start + 1, end]),
    ...withDecorators.exportKeywords.map(({ end }) => end),
  ];
  return gaps.sort((a, b) => a - b).flatMap((gap) => commentsFrom(text, gap).all);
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
