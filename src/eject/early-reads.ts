// While a function's decorators run, its name means the undecorated function. A constant has no
// value until they are done, so code that reads it in that time would throw once it is ejected.
import type TS from "typescript";
import { childrenOf, walk, walkNodes } from "../../transformer/syntax/walk.js";
import { ts } from "../setup/edit/source.js";
import { bodiesOf } from "./callees.js";

/**
 * Whether working out an ejected constant reads it, or calls a function that was handed around
 * and so may. It follows calls into the functions that the program has the source of.
 */
export function isReadEarly(program: TS.Program, fileName: string, name: string): boolean {
  const checker = program.getTypeChecker();
  const constants = [...walkNodes(ts, program.getSourceFile(fileName)!)]
    .filter(ts.isVariableDeclaration)
    .filter((each) => ts.isIdentifier(each.name) && each.name.text === name);

  const entered = new Set<TS.Node>();
  const runsNow = (node: TS.Node): TS.Node[] => {
    if (ts.isFunctionLike(node) || ts.isTypeNode(node)) return [];
    const called = ts.isCallExpression(node) ? bodiesOf(checker, calleeOf(node)) : [];
    const bodies = called.filter((body) => !entered.has(body));
    for (const body of bodies) entered.add(body);
    return [...childrenOf(ts, node), ...bodies];
  };
  const declarationOf = (node: TS.Node): TS.Node | undefined => {
    if (ts.isShorthandPropertyAssignment(node)) {
      return checker.getShorthandAssignmentValueSymbol(node)?.valueDeclaration;
    }
    return ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
  };

  for (const node of walk<TS.Node>(
    constants.flatMap((each) => each.initializer ?? []),
    runsNow,
  )) {
    const read = declarationOf(node);
    if (constants.some((each) => each === read)) return true;
    if (!ts.isCallExpression(node) || bodiesOf(checker, calleeOf(node)).length > 0) continue;
    const callee = declarationOf(calleeOf(node));
    if (callee && ts.findAncestor(callee, (each) => entered.has(bodyAround(each)))) return true;
  }
  return false;
}

/** The `f` of `f()`, `f.call()` and `f.apply()`. */
function calleeOf({ expression }: TS.CallExpression): TS.Node {
  const isIndirect =
    ts.isPropertyAccessExpression(expression) && /^(?:call|apply)$/.test(expression.name.text);
  return isIndirect ? expression.expression : expression;
}

function bodyAround(node: TS.Node): TS.Node {
  return (node as TS.FunctionLikeDeclaration).body ?? node;
}
