// Gives each comment between a function's first token and its keyword a place.
import { lastAtMost } from "../../../transformer/text/lines.js";
import type { DecoratedFunction } from "../../../transformer/syntax/model.js";
import {
  isIgnoreComment,
  LAYOUT,
  type Comment,
  type DecoratedNode,
  type HeadComment,
} from "./nodes.js";

/** Returns the comments that it took. Those inside a decorator's expression stay Prettier's. */
export function placeComments(
  node: DecoratedNode,
  { withDecorators, decorators }: DecoratedFunction,
  comments: readonly Comment[],
  text: string,
): Comment[] {
  const taken: Comment[] = [];
  const take = (start: number, end: number): HeadComment[] =>
    between(comments, start, end).map((comment) => {
      taken.push(comment);
      return { comment, endsLine: isLineEnd(text, comment.range[1]) };
    });

  let waiting = take(withDecorators.start, decorators[0].start);
  for (const [index, decorator] of node.functionDecorators.entries()) {
    const { start, end, expression } = decorators[index];
    const layout = decorator[LAYOUT];
    layout.before = [...waiting, ...take(start, expression.start)];
    waiting = take(end, decorators[index + 1]?.start ?? withDecorators.keywordStart);
    layout.after = waiting.splice(0, countTrailing(waiting, end, text));
    if ([...layout.before, ...layout.after].some(isIgnore)) decorator.prettierIgnore = true;
  }

  node[LAYOUT].beforeBody = waiting;
  if (waiting.some(isIgnore)) (node.body.declaration ?? node.body).prettierIgnore = true;
  return taken;
}

function between(comments: readonly Comment[], start: number, end: number): Comment[] {
  const found: Comment[] = [];
  let index = lastAtMost(comments.length, (at) => comments[at].range[0], start);
  for (; index < comments.length && comments[index].range[0] < end; index++) {
    if (comments[index].range[0] >= start) found.push(comments[index]);
  }
  return found;
}

/** How many comments fill the rest of the line from `position`. None if code follows them there. */
function countTrailing(comments: readonly HeadComment[], position: number, text: string): number {
  for (const [index, { comment, endsLine }] of comments.entries()) {
    if (/[^ \t]/.test(text.slice(position, comment.range[0]))) break;
    if (endsLine) return index + 1;
    position = comment.range[1];
  }
  return 0;
}

const LINE_END = /[ \t]*[\n\r\u2028\u2029]/y;

function isLineEnd(text: string, position: number): boolean {
  LINE_END.lastIndex = position;
  return LINE_END.test(text);
}

function isIgnore({ comment }: HeadComment): boolean {
  return isIgnoreComment(comment);
}
