import type ts from "typescript";
import { FndecoError } from "../../../transformer/text/error.js";
import type { DecoratedFunction } from "../../../transformer/syntax/model.js";
import { functionValueOf } from "../../../transformer/syntax/function-reader.js";
import { walkNodes } from "../../../transformer/syntax/walk.js";
import { hasGeneratedName } from "../../../transformer/syntax/marker.js";
import { loadParser } from "../../../transformer/project/load-parser.js";
import { type Parser } from "../../../transformer/syntax/parser.js";
import { firstDecoratorIn } from "../../../transformer/project/scan-component.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import { parse } from "../../../transformer/syntax/scan.js";

/** TypeScript's "Decorators are not valid here". */
const NOT_VALID_HERE = 1206;

const ON_MEMBERS = ["objectMember", "getter", "setter", "shorthand", "usesSuper"];

const DROPPED =
  "This decorator was not applied, because another step compiled the file before fndeco or " +
  'without it. List fndeco first, and let its "include" and "exclude" options take in this file.';

/** Compares a source with its compiled `output`. Without one, any decorator counts as dropped. */
export function findDroppedDecorator(
  path: string,
  text: string,
  output: string | undefined,
): FndecoError | undefined {
  if (output !== undefined && hasGeneratedName(text, output)) return undefined;
  const scanned = scanSource({ text, fileName: path });
  if (!scanned) return undefined;

  // A file may be left out because it is in another dialect, such as Flow or Babel's decorators.
  const refusal = scanned.refusals.find(({ kind }) => !ON_MEMBERS.includes(kind));
  if (refusal && scanned.syntaxErrors.length === 0) return new FndecoError(path, text, refusal);

  const ts = loadParser();
  const compiled = output === undefined ? undefined : parse(ts, output, "output.tsx");
  const bare = compiled && bareFunctions(ts, compiled);
  // Babel's legacy decorators take an object's members too, and leave this helper's name behind.
  const mayBeBabels = output?.includes("applyDecoratedDescriptor") ?? true;
  const inline = scanned.inline.filter(
    ({ kind }) => !mayBeBabels || kind === "inline" || kind === "default",
  );
  const dropped =
    scanned.functions.find((each) => !bare || isAmong(bare, each)) ??
    (compiled && !lacksCalls(ts, scanned.sourceFile, inline.length, compiled)
      ? undefined
      : inline.at(0));
  if (!dropped) return undefined;
  const { start, end } = dropped.decorators[0];
  const problem = { code: NOT_VALID_HERE, message: DROPPED, start, end };
  return new FndecoError(path, text, problem);
}

/** For a file that may have no decorated function at all: throws `message` at the first. */
export function refuseDecorators(path: string, text: string, message: string): void {
  const start = firstDecoratorIn(text, path);
  if (start === undefined) return;
  throw new FndecoError(path, text, { code: NOT_VALID_HERE, message, start, end: start });
}

/**
 * An inline function has no name to look for. But each adds a call with a function for its one
 * argument. A call that has gone with its function does not count: a plugin may swap a module for a
 * stub, or remove its server code.
 */
function lacksCalls(
  ts: Parser,
  sourceFile: ts.SourceFile,
  added: number,
  compiled: ts.SourceFile,
): boolean {
  const count = (root: ts.Node, isCounted: (node: ts.Node) => boolean): number =>
    [...walkNodes(ts, root)].filter(isCounted).length;
  const wraps = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    node.arguments.length === 1 &&
    !!functionValueOf(ts, node.arguments[0]);
  if (added === 0) return false;
  const isStub = count(compiled, (node) => !!functionValueOf(ts, node as ts.Expression)) === 0;
  const isFunction = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) && !!(node as ts.FunctionLikeDeclaration).body;
  const lost = (isCounted: (node: ts.Node) => boolean): number =>
    count(sourceFile, isCounted) - count(compiled, isCounted);
  return !isStub && lost(wraps) + added > Math.max(0, lost(isFunction));
}

function isAmong(names: Set<string>, { name, functionName }: DecoratedFunction): boolean {
  // In CommonJS, tsc calls an anonymous default export `default_1`.
  return names.has(functionName) || (name === undefined && names.has("default_1"));
}

/**
 * The functions that `code` defines and never decorates, as in `f = a(f)` or `f = a(function () {})`.
 * One that is gone altogether is not among them: a plugin may swap a module for a stub.
 */
function bareFunctions(ts: Parser, compiled: ts.SourceFile): Set<string> {
  const defined = new Set<string>();
  const replaced = new Set<string>();
  const unwrap = (node: ts.Node): ts.Node =>
    ts.isParenthesizedExpression(node) ? unwrap(node.expression) : node;
  const nameOf = (node: ts.Node): string | undefined => {
    const name = ts.isPropertyAccessExpression(node) ? node.name : node;
    return ts.isIdentifier(name) ? name.text : undefined;
  };
  const innermostArgument = (node: ts.Node): string | undefined => {
    if (!ts.isCallExpression(node) || node.arguments.length === 0) return undefined;
    return nameOf(node.arguments[0]) ?? innermostArgument(node.arguments[0]);
  };
  const wrapsFunction = (node: ts.Node): boolean =>
    ts.isCallExpression(node)
      ? wrapsFunction(unwrap(node.arguments[0] ?? node.expression))
      : ts.isFunctionLike(node);
  const bind = (target: ts.Node, value: ts.Node, isAssignment: boolean): void => {
    const name = nameOf(target);
    if (name === undefined) return;
    if (ts.isFunctionLike(unwrap(value))) defined.add(name);
    else if (isAssignment && innermostArgument(value) === name) replaced.add(name);
    else if (wrapsFunction(value)) replaced.add(name);
  };

  for (const node of walkNodes(ts, compiled)) {
    if (ts.isFunctionDeclaration(node)) {
      defined.add(node.name?.text ?? "default");
    } else if (ts.isVariableDeclaration(node) && node.initializer) {
      bind(node.name, node.initializer, false);
    } else if (
      ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.EqualsToken
    ) {
      bind(node.left, node.right, true);
    }
  }
  return new Set([...defined].filter((name) => !replaced.has(name)));
}
