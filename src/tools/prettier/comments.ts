// Gives each comment among a function's decorators a place.
import { lastAtMost } from "../../../transformer/text/lines.js";
import type { PlainDecorator } from "../../../transformer/syntax/model.js";
import type { Range } from "../../../transformer/text/range.js";
import {
  isDecoratedStatement,
  isIgnoreComment,
  LAYOUT,
  type Comment,
  type DecoratedNode,
  type HeadComment,
} from "./nodes.js";

/**
 * Returns the comments that it took from `head`, which ends at the token after the decorators.
 * Those inside a decorator's node stay Prettier's.
 */
export function placeComments(
  node: DecoratedNode,
  head: Range,
  decorators: readonly PlainDecorator[],
  comments: readonly Comment[],
  text: string,
): Comment[] {
  const taken: Comment[] = [];
  const take = (start: number, end: number): HeadComment[] =>
    between(comments, start, end).map((comment) => {
      taken.push(comment);
      return { comment, endsLine: isLineEnd(text, comment.range[1]) };
    });

  let waiting = take(head.start, decorators[0].start);
  for (const [index, decorator] of node.functionDecorators.entries()) {
    const { start, end } = decorators[index];
    const layout = decorator[LAYOUT];
    layout.before = [...waiting, ...take(start, decorator.range[0])];
    waiting = take(end, decorators[index + 1]?.start ?? head.end);
    layout.after = waiting.splice(0, countTrailing(waiting, end, text));
    if ([...layout.before, ...layout.after].some(isIgnore)) decorator.prettierIgnore = true;
  }

  node[LAYOUT].afterDecorators = waiting;
  const target = isDecoratedStatement(node) ? (node.body.declaration ?? node.body) : node;
  if (waiting.some(isIgnore)) target.prettierIgnore = true;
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
