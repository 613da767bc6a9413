import type ts from "typescript";
import { FndecoError } from "../../../transformer/text/error.js";
import type { DecoratedFunction } from "../../../transformer/syntax/model.js";
import { hasGeneratedName } from "../../../transformer/syntax/marker.js";
import { loadParser } from "../../../transformer/project/load-parser.js";
import { type Parser } from "../../../transformer/syntax/parser.js";
import { firstDecoratorIn } from "../../../transformer/project/scan-component.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import { parse } from "../../../transformer/syntax/scan.js";

/** TypeScript's "Decorators are not valid here". */
const NOT_VALID_HERE = 1206;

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
  const refusal = scanned.refusals.find(({ kind }) => kind !== "objectMember");
  if (refusal && scanned.syntaxErrors.length === 0) return new FndecoError(path, text, refusal);

  const bare = output === undefined ? undefined : bareFunctions(loadParser(), output);
  const dropped = scanned.functions.find((each) => !bare || isAmong(bare, each));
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

function isAmong(names: Set<string>, { name, functionName }: DecoratedFunction): boolean {
  // In CommonJS, tsc calls an anonymous default export `default_1`.
  return names.has(functionName) || (name === undefined && names.has("default_1"));
}

/**
 * The functions that `code` defines and never decorates, as in `f = a(f)` or `f = a(function () {})`.
 * One that is gone altogether is not among them: a plugin may swap a module for a stub.
 */
function bareFunctions(ts: Parser, code: string): Set<string> {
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

  const pending: ts.Node[] = [parse(ts, code, "output.tsx")];
  for (let node = pending.pop(); node; node = pending.pop()) {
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
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return new Set([...defined].filter((name) => !replaced.has(name)));
}
