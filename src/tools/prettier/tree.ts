// Turns the tree of the lint view into a tree of the original text.
import type { Range } from "../../../transformer/text/range.js";
import {
  isDeclared,
  positionOf,
  type AnyFunction,
  type FunctionNodes,
  type LintView,
} from "../../../transformer/views/lint-view.js";
import { placeComments } from "./comments.js";
import {
  isDecorator,
  LAYOUT,
  UNCHAINED,
  WHOLE,
  type Comment,
  type DecoratedNode,
  type DecoratedStatement,
  type DecoratorNode,
  type Node,
  type UnchainedArrow,
} from "./nodes.js";
import { endsInTypeArguments, needsParentheses } from "./parentheses.js";

export interface Root extends Node {
  comments: Comment[];
}

type Fields = Record<string, Node | (Node | null)[]>;

/** A function's nodes, with those that will stand for its decorators. */
interface Taken extends FunctionNodes<Node> {
  decorators: DecoratorNode[];
}

export function restoreTree(root: Root, view: LintView): Root {
  const { text } = view.scan.sourceFile;
  const placed = new Set<Comment>();
  for (const { parent, key, taken } of takeAll(root, view)) {
    const replacements = new Map<Node | null, Node>();
    for (const each of taken) {
      const head = headOf(each.source);
      const node = decoratedNode(each, head, text);
      for (const comment of placeComments(
        node,
        head,
        each.source.decorators,
        root.comments,
        text,
      )) {
        placed.add(comment);
      }
      replacements.set(each.target, isChained(node, parent) ? unchained(node) : node);
    }
    const value = (parent as unknown as Fields)[key];
    const replace = (node: Node | null): Node | null => replacements.get(node) ?? node;
    Object.assign(parent, { [key]: Array.isArray(value) ? value.map(replace) : replace(value) });
  }
  root.comments = root.comments.filter((comment) => !placed.has(comment));
  return root;
}

/** Takes the decorators out, moves every offset, and returns the fields that held any. */
function takeAll(root: Root, view: LintView): { parent: Node; key: string; taken: Taken[] }[] {
  const fields = [];
  const nodes = new Set<Node>([root]);
  // A set's iterator also visits what is added on the way.
  for (const parent of nodes) {
    // Prettier does not tell a parser which fields hold nodes.
    for (const key of objectKeysOf(parent)) {
      for (const child of childrenAt(parent, key)) giveRange(child);
      const taken = view.takeDecorators(parent, key).map((each) => ({
        ...each,
        decorators: decoratorNodes(each, view.scan.sourceFile.text),
      }));
      if (taken.length > 0) fields.push({ parent, key, taken });
      for (const child of childrenAt(parent, key)) nodes.add(giveRange(child));
      for (const decorator of taken.flatMap((each) => each.decorators)) nodes.add(decorator);
    }
  }
  for (const node of nodes) if (!isDecorator(node)) moveToOriginal(node, view);
  return fields;
}

function objectKeysOf(node: Node): string[] {
  return Object.entries(node).flatMap(([key, value]) =>
    typeof value === "object" && key !== "loc" && key !== "range" ? key : [],
  );
}

function childrenAt(node: Node, key: string): Node[] {
  const values = [(node as unknown as Fields)[key]].flat();
  return values.filter((each): each is Node => typeof each === "object" && each !== null);
}

/** Babel's nodes have `start` and `end` only. */
function giveRange(node: Node): Node {
  if (typeof node.start === "number") node.range ??= [node.start, node.end!];
  return node;
}

function moveToOriginal(node: Node & { __contentEnd?: number }, view: LintView): void {
  if (node.range) node.range = view.range(node.range);
  if (typeof node.start === "number" && typeof node.end === "number") {
    [node.start, node.end] = view.range([node.start, node.end]);
  }
  // Where a statement ends without its semicolon (Prettier 3.10, plugins/typescript.js).
  if (node.__contentEnd) node.__contentEnd = view.range([0, node.__contentEnd])[1];
}

/** What is ours to print. Decorators go above `export`, so of a declaration that is among it. */
function headOf(source: AnyFunction): Range {
  if (!isDeclared(source))
    return { start: source.start, end: (source.front ?? source.value).start };
  return { start: source.withDecorators.start, end: source.withDecorators.keywordStart };
}

function decoratedNode(
  { source, target, decorators }: Taken,
  head: Range,
  text: string,
): DecoratedNode {
  const position = positionOf(source);
  const gaps = source.decorators.map(({ end }, index, all) =>
    text.slice(end, all[index + 1]?.start ?? head.end),
  );
  const hasOwnLines =
    position === "statement" || (position === "member" && gaps.some((gap) => gap.includes("\n")));
  const parts: Omit<DecoratedNode, "type"> = {
    range: [head.start, target.range[1]],
    functionDecorators: decorators,
    [LAYOUT]: { position, hasOwnLines, afterDecorators: [] },
  };
  if (position !== "statement") return Object.assign(target, parts);

  const whole: Range = { start: source.start, end: Math.max(source.end, target.range[1]) };
  target.range = [head.end, target.range[1]];
  target[WHOLE] = whole;
  if (target.declaration) target.declaration[WHOLE] = whole;
  const statement: DecoratedStatement = {
    type: "LabeledStatement",
    ...parts,
    body: target,
    [WHOLE]: whole,
  };
  return statement;
}

function decoratorNodes(
  { source, expressions }: FunctionNodes<Node>,
  text: string,
): DecoratorNode[] {
  const isInline = source.kind === "inline";
  return source.decorators.map(({ start, expression }, index) => {
    const node = expressions[index];
    const wasBare = text[expression.start] !== "(";
    const hasParentheses =
      needsParentheses(node, wasBare) || (isInline && endsInTypeArguments(node));
    return {
      type: "ParenthesizedExpression",
      // A comment after an inline `@` must stay behind it, or its line break could end a `return`.
      range: [isInline ? start + 1 : expression.start, expression.end],
      expression: node,
      [LAYOUT]: { before: [], after: [], hasParentheses },
    };
  });
}

function isChained(node: Node, parent: Node): boolean {
  return node.type === "ArrowFunctionExpression" && parent.type === "ArrowFunctionExpression";
}

function unchained(expression: Node): UnchainedArrow {
  return {
    type: "ParenthesizedExpression",
    range: expression.range,
    expression,
    [UNCHAINED]: true,
  };
}
