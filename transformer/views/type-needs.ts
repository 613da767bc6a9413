// Questions about one decorated function that decide its shape in the types view.
import type ts from "typescript";
import { AddedProperties } from "./added-properties.js";
import {
  commentsAbove,
  commentsInHead,
  isDocumentation,
  type Comment,
} from "../syntax/comments.js";
import { ImplicitAny, type UntypedName } from "./implicit-any.js";
import type { DecoratedFunction, PlainFunction, Scan } from "../syntax/model.js";
import type { Parser } from "../syntax/parser.js";
import { childrenOf, walk } from "../syntax/walk.js";
import type { Range } from "../text/range.js";
import type { Strictness } from "./strictness.js";

/** The answers that are not in the model. */
export interface Facts {
  /** Each assignment to a property of the function, without the name. */
  assignments: readonly Range[];
  readsOwnName: boolean;
  /** With any of these, its decorators type the function. */
  untypedNames: UntypedName[];
}

/** Gives each function's facts from the parser's nodes. */
export function parsedFacts(
  ts: Parser,
  scan: Scan,
  strictness: Strictness,
): (source: DecoratedFunction) => Facts {
  const { text } = scan.sourceFile;
  const added = new AddedProperties(ts, scan);
  const implicitAny = new ImplicitAny(ts, scan, strictness);
  return (source) => {
    const above = docsAmong(commentsAbove(text, source.declarations[0].fullStart));
    const inHead = commentsInHead(text, source).filter(isDocumentation);
    const reads = readsOwnName(ts, source);
    const untyped = implicitAny.namesIn(source, [...above, ...inHead]);
    return {
      assignments: added.of(source),
      readsOwnName: reads,
      // The parameter that the decorators read would hide the binding from the body.
      untypedNames: untyped.length > 0 && reads && mentionsItself(ts, source) ? [] : untyped,
    };
  };
}

/** Of the comments above a function, the JSDoc that applies to it. */
export function docsAmong(comments: readonly Comment[]): Comment[] {
  return comments
    .filter(isDocumentation)
    .filter((doc, index, all) => index === all.length - 1 || doc.text.includes("@overload"));
}

/** Whether the function is a constant with a written type. */
export function isAnnotated(
  { constant }: PlainFunction,
  typingComments: readonly Comment[],
): boolean {
  if (!constant) return false;
  return !!constant.annotation || typingComments.some(({ text }) => /@type\b/.test(text));
}

/** Whether the function's return type is written anywhere. */
export function hasWrittenResult(
  source: PlainFunction,
  typingComments: readonly Comment[],
): boolean {
  return (
    source.declarations.some(({ hasReturnType }) => hasReturnType) ||
    isAnnotated(source, typingComments) ||
    typingComments.some(({ text }) => /@(?:returns?|type)\s*\{/.test(text))
  );
}

/**
 * Whether calls may narrow or end control flow, which TypeScript allows only through a name with an
 * explicit type (TS2775). Other functions go without: control flow consults an explicit type at
 * each call, so a recursive function's inferred return type would depend on itself.
 */
export function needsExplicitType(
  { constant, declarations }: PlainFunction,
  typingComments: readonly Comment[],
): boolean {
  return (
    typingComments.some(({ text }) => /@type\b|@returns?\s*\{\s*(?:asserts|never)\b/.test(text)) ||
    !!constant?.annotation ||
    declarations.some(({ steersFlow }) => steersFlow)
  );
}

/**
 * Whether the decorators read the function's name as they run, when it still means the undecorated
 * function. False if they also `await` or `yield`, which the view's arrow function would not allow.
 */
function readsOwnName(ts: Parser, { decorators, identifier }: DecoratedFunction): boolean {
  const operandsOf = (node: ts.Node): ts.Node[] => {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return [];
    const hasKey = ts.isPropertyAccessExpression(node) || ts.isPropertyAssignment(node);
    const key = hasKey ? node.name : undefined;
    return childrenOf(ts, node).filter(
      (child) => child !== key || ts.isComputedPropertyName(child),
    );
  };
  const expressions = decorators.map(({ node }) => node.expression);
  let reads = false;
  for (const node of walk<ts.Node>(expressions, operandsOf)) {
    if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return false;
    if (ts.isIdentifier(node) && node.text === identifier) reads = true;
  }
  return reads;
}

/** Whether the function's name may occur in its own parameters or body. */
function mentionsItself(ts: Parser, { implementation, identifier }: DecoratedFunction): boolean {
  const below = (node: ts.Node): ts.Node[] =>
    (ts.isPropertyAccessExpression(node) ? [node.expression] : childrenOf(ts, node)).filter(
      ({ end }) => end > implementation.name.end,
    );
  for (const node of walk<ts.Node>([implementation.node], below)) {
    if (ts.isIdentifier(node) && node.text === identifier) return true;
  }
  return false;
}
