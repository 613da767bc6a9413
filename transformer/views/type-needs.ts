// Questions about one decorated function that decide its shape in the types view.
import type ts from "typescript";
import type { Comment } from "../syntax/comments.js";
import { functionValueOf } from "../syntax/function-reader.js";
import type { DecoratedFunction } from "../syntax/model.js";
import type { Parser } from "../syntax/parser.js";

/** Whether the function is a constant with a written type. */
export function isAnnotated(
  ts: Parser,
  { implementation: { node } }: DecoratedFunction,
  typingComments: readonly Comment[],
): boolean {
  if (ts.isFunctionDeclaration(node)) return false;
  const [{ type }] = node.declarationList.declarations;
  return type !== undefined || typingComments.some(({ text }) => /@type\b/.test(text));
}

/**
 * Whether calls may narrow or end control flow, which TypeScript allows only through a name with an
 * explicit type (TS2775). Other functions go without: control flow consults an explicit type at
 * each call, so a recursive function's inferred return type would depend on itself.
 */
export function needsExplicitType(
  ts: Parser,
  { declarations }: DecoratedFunction,
  typingComments: readonly Comment[],
): boolean {
  const steersFlow = (type: ts.TypeNode | undefined): boolean =>
    type !== undefined &&
    (ts.isTypePredicateNode(type) || type.kind === ts.SyntaxKind.NeverKeyword);
  return (
    typingComments.some(({ text }) => /@type\b|@returns?\s*\{\s*(?:asserts|never)\b/.test(text)) ||
    declarations.some(({ node }) => {
      if (ts.isFunctionDeclaration(node)) return steersFlow(node.type);
      const [{ type, initializer }] = node.declarationList.declarations;
      return type !== undefined || steersFlow(functionValueOf(ts, initializer)?.type);
    })
  );
}

/**
 * Whether the decorators read the function's name as they run, when it still means the undecorated
 * function. False if they also `await` or `yield`, which the view's arrow function would not allow.
 */
export function readsOwnName(ts: Parser, { decorators, identifier }: DecoratedFunction): boolean {
  let reads = false;
  const pending: ts.Node[] = decorators.map(({ node }) => node.expression);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return false;
    if (ts.isIdentifier(node) && node.text === identifier) reads = true;
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) continue;
    const label = ts.isPropertyAccessExpression(node) || ts.isPropertyAssignment(node);
    const key = label ? (node as ts.PropertyAssignment).name : undefined;
    ts.forEachChild(node, (child) => {
      if (child !== key || ts.isComputedPropertyName(child)) pending.push(child);
    });
  }
  return reads;
}

/** Whether the function's name may occur in its own parameters or body. */
export function mentionsItself(
  ts: Parser,
  { implementation, identifier }: DecoratedFunction,
): boolean {
  const pending: ts.Node[] = [implementation.node];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.end <= implementation.name.end) continue;
    if (ts.isIdentifier(node) && node.text === identifier) return true;
    if (ts.isPropertyAccessExpression(node)) pending.push(node.expression);
    else ts.forEachChild(node, (child) => void pending.push(child));
  }
  return false;
}
