// Turns the tree of the lint view into a tree of the original text.
import type { Range } from "../../../transformer/text/range.js";
import type { FunctionNodes, LintView } from "../../../transformer/views/lint-view.js";
import { placeComments } from "./comments.js";
import {
  LAYOUT,
  WHOLE,
  type Comment,
  type DecoratedNode,
  type DecoratorNode,
  type Node,
} from "./nodes.js";
import { needsParentheses } from "./parentheses.js";

export interface Root extends Node {
  comments: Comment[];
}

export function restoreTree(root: Root, view: LintView): Root {
  const { text } = view.scan.sourceFile;
  const placed = new Set<Comment>();
  for (const [statements, taken] of moveToOriginal(root, view)) {
    const wrappers = new Map(taken.map((each) => [each.statement, each]));
    for (const [index, statement] of statements.entries()) {
      const each = wrappers.get(statement);
      if (!each) continue;
      const node = decoratedNode(each, text);
      for (const comment of placeComments(node, each.source, root.comments, text)) {
        placed.add(comment);
      }
      statements[index] = node;
    }
  }
  root.comments = root.comments.filter((comment) => !placed.has(comment));
  return root;
}

/** Moves every offset, and returns the statement lists that held decorators. */
function moveToOriginal(root: Root, view: LintView): Map<Node[], FunctionNodes<Node>[]> {
  const lists = new Map<Node[], FunctionNodes<Node>[]>();
  const found = new Set<object>([root]);
  // A set's iterator also visits what is added on the way.
  for (const value of found) {
    if (Array.isArray(value)) {
      // Babel's nodes have `start` and `end` only.
      for (const node of value as (Node | null)[]) {
        if (node?.start !== undefined) node.range ??= [node.start, node.end!];
      }
      const taken = view.takeDecorators<Node>(value);
      if (taken.length > 0) lists.set(value, taken);
      for (const { expressions } of taken) found.add(expressions);
    }
    for (const [key, child] of Object.entries(value)) {
      if (typeof child === "object" && child && key !== "loc" && key !== "range") found.add(child);
    }
  }

  for (const node of found as Set<Node & { __contentEnd?: number }>) {
    if (node.range) node.range = view.range(node.range);
    if (typeof node.start === "number" && typeof node.end === "number") {
      [node.start, node.end] = view.range([node.start, node.end]);
    }
    // Where a statement ends without its semicolon.
    if (node.__contentEnd) node.__contentEnd = view.range([0, node.__contentEnd])[1];
  }
  return lists;
}

function decoratedNode(
  { source, expressions, statement }: FunctionNodes<Node>,
  text: string,
): DecoratedNode {
  const { withDecorators, decorators } = source;
  const whole: Range = { start: source.start, end: source.end };
  // Decorators go above `export`, and what stands before the function's keyword is ours to print.
  statement.range = [withDecorators.keywordStart, statement.range[1]];
  statement[WHOLE] = whole;
  if (statement.declaration) statement.declaration[WHOLE] = whole;

  const functionDecorators = decorators.map(({ expression }, index): DecoratorNode => {
    const wasBare = text[expression.start] !== "(";
    const hasParentheses = needsParentheses(expressions[index], wasBare);
    return {
      type: "ParenthesizedExpression",
      range: [expression.start, expression.end],
      expression: expressions[index],
      [LAYOUT]: { before: [], after: [], hasParentheses },
    };
  });
  return {
    type: "LabeledStatement",
    range: [withDecorators.start, statement.range[1]],
    functionDecorators,
    body: statement,
    [WHOLE]: whole,
    [LAYOUT]: { beforeBody: [] },
  };
}
