// A decorator that only registers its argument. What it returns takes the function's place all the
// same, and where that is a router, the router gets the function's `name` and `length`.
import { answer, forAll, type Asking } from "../asking.js";
import type { Subject, Warning } from "./check.js";
import type { Call, Checker, Node } from "./checker.js";

const CODE = 99101;

export function* lostFunction(subject: Subject): Asking<Warning[]> {
  const { ts, source, label, isDiscarded, checker, calls } = subject;
  const results = yield* forAll(calls, (call) => resultOf(call, checker));
  const index = results.findLastIndex(Boolean);
  if (index < (isDiscarded ? 1 : 0)) return [];

  const { start, end, node } = source.decorators[index];
  const path = pathOf(node.expression);
  const cure = !path ? "…" : path.length > 1 ? `(fn) => ${path.join(".")}(fn)` : path[0];
  const message =
    `This decorator returns ${results[index]}, and that takes the place of ` +
    `${label === "function" ? "the function" : label}. To register the function and keep it, write @tap(${cure}), ` +
    'with tap from "fndeco/runtime".';
  return [{ start, end, code: CODE, message }];

  /** The names of `a.b.c`. Undefined for any other expression. */
  function pathOf(expression: typeof node.expression): string[] | undefined {
    if (ts.isIdentifier(expression)) return [expression.text];
    if (!ts.isPropertyAccessExpression(expression)) return undefined;
    return pathOf(expression.expression)?.concat(expression.name.text);
  }
}

/** In words, if it is nothing or the call's receiver. */
function* resultOf(call: Call, { types, syntax }: Checker): Asking<string | undefined> {
  const result = yield* answer(types.getTypeAtLocation(call));
  if (result.flags & syntax.TypeFlags.Void) return "nothing";
  if (result.flags & syntax.TypeFlags.Any) return undefined;

  const bare = (node: Node): Node =>
    syntax.isParenthesizedExpression(node) ? bare((node as Call).expression) : node;
  const callee = bare(call.expression);
  if (!syntax.isPropertyAccessExpression(callee)) return undefined;
  const receiver = bare((callee as Call).expression);
  // One that is made on the spot, as in `@middy().handler`, is there to become the function.
  if (syntax.isCallExpression(receiver) || syntax.isNewExpression(receiver)) return undefined;
  const isReceiver = result === (yield* answer(types.getTypeAtLocation(receiver)));
  return isReceiver ? "an object of its receiver's type" : undefined;
}
