// Finds the functions whose copied `length` is more than their decorated type takes. Express and
// `_.curry` go by `length`, so they would skip such a function or wait for an argument in vain.
import type ts from "typescript";
import { nodeAt } from "../../../transformer/classic/view-nodes.js";
import { settingsOfPlugins } from "../../../transformer/project/plugin-entry.js";
import { functionValueOf } from "../../../transformer/syntax/function-reader.js";
import type { DecoratedFunction } from "../../../transformer/syntax/model.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import type { Range } from "../../../transformer/text/range.js";
import type { TypesView } from "../../../transformer/views/types-view.js";

/** The range is that of the decorator which takes the parameters away, in the scanned text. */
export interface StaleLength extends Range {
  message: string;
}

export const STALE_LENGTH_CODE = 99100;

/**
 * `file` is the parsed view, and one of the program's files. The language server puts the same
 * questions to TypeScript 7's checker, in lsp/stale-length.ts. A change here needs one there.
 */
export function findStaleLengths(
  ts: TypeScript,
  program: ts.Program,
  file: ts.SourceFile,
  view: TypesView,
): StaleLength[] {
  if (settingsOfPlugins(program.getCompilerOptions().plugins).preserve !== true) return [];
  const checker = program.getTypeChecker();
  const takes = (node: ts.Node): number => capacityOf(ts, checker, checker.getTypeAtLocation(node));

  return view.functions.flatMap(({ source, decorators, implementation }) => {
    const length = lengthOf(ts, source);
    if (length === 0) return [];
    const calls = decorators.map((each) => nodeAt([file], each).parent);
    if (!calls.every(ts.isCallExpression)) return [];
    if (takes(calls[0]) >= length) return [];
    const found = staleLengthOf(
      source,
      length,
      calls.map(takes),
      takes(nodeAt([file], implementation)),
    );
    return found && !calls.some((call) => setsLength(ts, checker, call)) ? found : [];
  });
}

/** `layers` has the most arguments that each layer takes, outermost first. */
export function staleLengthOf(
  source: DecoratedFunction,
  length: number,
  layers: number[],
  undecorated: number,
): StaleLength | undefined {
  const [taken] = layers;
  // Overloads or an annotation may hide a parameter, which is no decorator's doing.
  const offered = Math.min(length, undecorated);
  if (taken >= offered) return undefined;

  const { start, end } = source.decorators[layers.findLastIndex((each) => each < offered)];
  const message =
    `The decorated '${source.name ?? "default"}' takes ${taken} ` +
    `${taken === 1 ? "parameter" : "parameters"}, but gets the original's length of ${length}. ` +
    "That misleads code which goes by length, such as Express. Have the decorator return " +
    `wraps(fn, { length: ${taken} })(wrapper), or set the option preserve: "name".`;
  return { start, end, message };
}

/** The undecorated function's `length` at run time. */
export function lengthOf(ts: TypeScript, { implementation: { node } }: DecoratedFunction): number {
  const { parameters } = ts.isFunctionDeclaration(node)
    ? node
    : functionValueOf(ts, node.declarationList.declarations[0].initializer)!;
  const passed = parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
  const firstUncounted = passed.findIndex((each) => each.initializer ?? each.dotDotDotToken);
  return firstUncounted < 0 ? passed.length : firstUncounted;
}

/** The most arguments that a call may have. Infinite where the type sets no limit, or has no call. */
function capacityOf(ts: TypeScript, checker: ts.TypeChecker, type: ts.Type): number {
  const capacities = type.getCallSignatures().map(({ parameters }) => {
    const last = parameters.at(-1);
    const declaration = last?.valueDeclaration;
    if (!last) return 0;
    if (!declaration || !ts.isParameter(declaration)) return Infinity;
    if (!declaration.dotDotDotToken) return parameters.length;
    const rest = checker.getTypeOfSymbol(last);
    const tuple = checker.isTupleType(rest) ? (rest as ts.TupleTypeReference).target : undefined;
    if (!tuple || tuple.combinedFlags & ts.ElementFlags.Variable) return Infinity;
    return parameters.length - 1 + tuple.fixedLength;
  });
  return capacities.length > 0 ? Math.max(...capacities) : Infinity;
}

/** Whether the decorator's source has a `wraps(fn, { length })`. No type shows that. */
function setsLength(ts: TypeScript, checker: ts.TypeChecker, call: ts.CallExpression): boolean {
  const resolve = (node: ts.Node): ts.Symbol | undefined => {
    const symbol = checker.getSymbolAtLocation(node);
    return symbol && symbol.flags & ts.SymbolFlags.Alias
      ? checker.getAliasedSymbol(symbol)
      : symbol;
  };
  const holdsCure = (node: ts.Node): boolean | undefined =>
    (ts.isCallExpression(node) &&
      node.arguments.length === 2 &&
      resolve(node.expression)?.name === "wraps" &&
      checker.getTypeAtLocation(node.arguments[1]).getProperty("length") !== undefined) ||
    ts.forEachChild(node, holdsCure);

  let callee: ts.Expression = call;
  while (ts.isCallExpression(callee) || ts.isParenthesizedExpression(callee)) {
    callee = callee.expression;
  }
  const sources = [
    call.expression,
    checker.getResolvedSignature(call)?.declaration,
    ...(resolve(callee)?.declarations ?? []),
  ];
  return sources.some((each) => each && holdsCure(each));
}
