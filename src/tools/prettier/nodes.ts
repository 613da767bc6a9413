// The nodes that the plugin adds. Prettier's printer asks about a node's neighbours by type, so each
// borrows the type for which it gives the right answers, and a symbol tells it apart.
import type { Range } from "../../../transformer/text/range.js";
import type { TreeNode } from "../../../transformer/views/lint-view.js";

export interface Node extends TreeNode {
  start?: number;
  end?: number;
  declaration?: Node | null;
  comments?: Comment[];
  /** Has the effect of a `prettier-ignore` comment. */
  prettierIgnore?: boolean;
  /** The least that must be formatted together, since a range is parsed again by itself. */
  [WHOLE]?: Range;
}

export interface Comment extends Node {
  value: string;
}

/** A comment among the decorators. Prettier would attach it to whichever node is nearest. */
export interface HeadComment {
  comment: Comment;
  endsLine: boolean;
}

export const WHOLE: unique symbol = Symbol("whole function");
export const LAYOUT: unique symbol = Symbol("layout");

export const UNCHAINED: unique symbol = Symbol("decorated arrow in an arrow");

/**
 * A member or an inline function, whose range takes in its decorators. It keeps its type, so that
 * Prettier hugs it and puts parentheses around it as it would without them.
 */
export interface DecoratedNode extends Node {
  functionDecorators: DecoratorNode[];
  [LAYOUT]: {
    position: "statement" | "member" | "expression";
    /** Whether each decorator has a line of its own, however short it is. */
    hasOwnLines: boolean;
    afterDecorators: HeadComment[];
  };
}

/** As a labelled statement it ends where its body ends, with or without a semicolon. */
export interface DecoratedStatement extends DecoratedNode {
  type: "LabeledStatement";
  body: Node;
}

/** Prettier prints a chain of arrows in one go, and would pass over the decorators of an inner one. */
export interface UnchainedArrow extends Node {
  type: "ParenthesizedExpression";
  expression: Node;
  [UNCHAINED]: true;
}

/** What follows the `@`. As a parenthesized expression it gets no parentheses but those that we print. */
export interface DecoratorNode extends Node {
  type: "ParenthesizedExpression";
  expression: Node;
  [LAYOUT]: {
    before: HeadComment[];
    after: HeadComment[];
    hasParentheses: boolean;
  };
}

export function isDecorated(node: Node): node is DecoratedNode {
  return "functionDecorators" in node;
}

export function isDecoratedStatement(node: Node): node is DecoratedStatement {
  return isDecorated(node) && node[LAYOUT].position === "statement";
}

export function isDecorator(node: Node): node is DecoratorNode {
  return LAYOUT in node && node.type === "ParenthesizedExpression";
}

export function isIgnored({ prettierIgnore, comments }: Node): boolean {
  return Boolean(prettierIgnore ?? comments?.some(isIgnoreComment));
}

export function isIgnoreComment({ value }: Comment): boolean {
  return value.trim() === "prettier-ignore";
}
