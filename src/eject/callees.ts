// Finds the code that a call runs. Types cannot tell: an annotated decorator has only a signature.
import type TS from "typescript";
import { withoutTypeSyntax } from "../../transformer/syntax/function-reader.js";
import { walkNodes } from "../../transformer/syntax/walk.js";
import { ts } from "../setup/edit/source.js";

/** More steps from a name to its value than real code takes, so that a circle ends. */
const MOST_STEPS = 10;

/** The bodies of the functions that a value may be, as far as the program has their source. */
export function bodiesOf(checker: TS.TypeChecker, given: TS.Node, steps = 0): TS.Node[] {
  if (steps > MOST_STEPS) return [];
  const follow = (nodes: readonly TS.Node[]): TS.Node[] =>
    nodes.flatMap((each) => bodiesOf(checker, each, steps + 1));
  const node = ts.isExpression(given) ? withoutTypeSyntax(ts, given) : given;
  if (ts.isFunctionLike(node)) return "body" in node && node.body ? [node.body] : [];
  if (ts.isConditionalExpression(node)) return follow([node.whenTrue, node.whenFalse]);
  if (ts.isExportAssignment(node)) return follow([node.expression]);
  if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) {
    return follow(node.initializer ? [node.initializer] : []);
  }
  if (ts.isCallExpression(node)) {
    // The decorator that `tap` gives calls its argument at once.
    const isTap = ts.isIdentifier(node.expression) && node.expression.text === "tap";
    return follow(isTap ? node.arguments : follow([node.expression]).flatMap(resultsOf));
  }
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const symbol = isName ? checker.getSymbolAtLocation(node) : undefined;
  const isImported = symbol && symbol.flags & ts.SymbolFlags.Alias;
  return follow((isImported ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []);
}

function resultsOf(body: TS.Node): TS.Node[] {
  if (!ts.isBlock(body)) return [body];
  return [...walkNodes(ts, body, (node) => !ts.isFunctionLike(node))]
    .filter(ts.isReturnStatement)
    .flatMap(({ expression }) => expression ?? []);
}
