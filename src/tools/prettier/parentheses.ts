import type { Node } from "./nodes.js";

interface Link extends Node {
  computed?: boolean;
  optional?: boolean;
  object?: Link;
  callee?: Link;
  tag?: Link;
  expression?: Link;
}

const LINKS = new Map<string, "object" | "callee" | "tag" | "expression">([
  ["MemberExpression", "object"],
  ["OptionalMemberExpression", "object"],
  ["CallExpression", "callee"],
  ["OptionalCallExpression", "callee"],
  ["TaggedTemplateExpression", "tag"],
  ["ChainExpression", "expression"],
  ["TSNonNullExpression", "expression"],
  ["TSInstantiationExpression", "expression"],
]);

/** `@a.b(c)` never has them. A longer chain, which only TypeScript takes bare, stays as written. */
export function needsParentheses(expression: Link, wasBare: boolean): boolean {
  const isCall = expression.type === "CallExpression" && !expression.optional;
  if (isDottedName(isCall ? expression.callee! : expression)) return false;
  return !wasBare || !isChain(expression);
}

/** Before an arrow's parameters, `@a<T>` would lose its type arguments to the arrow. */
export function endsInTypeArguments({ type }: Node): boolean {
  return type === "TSInstantiationExpression";
}

function isDottedName(node: Link): boolean {
  while (node.type === "MemberExpression" && !node.computed && !node.optional) node = node.object!;
  return node.type === "Identifier";
}

function isChain(node: Link): boolean {
  for (let key = LINKS.get(node.type); key && !node.computed; key = LINKS.get(node.type)) {
    node = node[key]!;
  }
  return node.type === "Identifier" || node.type === "ThisExpression";
}
