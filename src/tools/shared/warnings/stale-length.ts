// A copied `length` that is more than the decorated type takes. Express and `_.curry` go by
// `length`, so they would skip such a function or wait for an argument in vain.
import { functionValueOf } from "../../../../transformer/syntax/function-reader.js";
import { answer, forAll, type Asking } from "../asking.js";
import type { Subject, Warning } from "./check.js";
import type { Call, Checker, Node, TypedSymbol } from "./checker.js";

const CODE = 99100;

/** The warning stands on the decorator that takes the parameters away. */
export function* staleLength(subject: Subject): Asking<Warning[]> {
  const { source, checker, calls, implementation } = subject;
  const takes = (node: Node) => capacityOf(node, checker);
  const length = lengthOf(subject);
  if (length === 0) return [];
  const taken = yield* takes(calls[0]);
  if (taken >= length) return [];
  // Overloads or an annotation may hide a parameter, which is no decorator's doing.
  const offered = Math.min(length, yield* takes(implementation));
  if (taken >= offered) return [];
  const cures = yield* forAll(calls, (call) => setsLength(call, checker));
  if (cures.includes(true) || checker.settings().preserve !== true) return [];

  const layers = yield* forAll(calls, takes);
  const { start, end } = source.decorators[layers.findLastIndex((each) => each < offered)];
  const message =
    `The decorated '${source.name ?? "default"}' takes ${taken} ` +
    `${taken === 1 ? "parameter" : "parameters"}, but gets the original's length of ${length}. ` +
    "That misleads code which goes by length, such as Express. Have the decorator return " +
    `wraps(fn, { length: ${taken} })(wrapper), or set the option preserve: "name".`;
  return [{ start, end, code: CODE, message }];
}

/** The undecorated function's `length` at run time. */
function lengthOf({ ts, source }: Subject): number {
  const { node } = source.implementation;
  const { parameters } = ts.isFunctionDeclaration(node)
    ? node
    : functionValueOf(ts, node.declarationList.declarations[0].initializer)!;
  const passed = parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
  const firstUncounted = passed.findIndex((each) => each.initializer ?? each.dotDotDotToken);
  return firstUncounted < 0 ? passed.length : firstUncounted;
}

/** The most arguments that a call may have. Infinite where the type sets no limit, or has no call. */
function* capacityOf(node: Node, checker: Checker): Asking<number> {
  const type = yield* answer(checker.types.getTypeAtLocation(node));
  const signatures = yield* answer(type.getCallSignatures());
  const capacities = yield* forAll(signatures, (each) => answer(checker.capacityOf(each)));
  return capacities.length > 0 ? Math.max(...capacities) : Infinity;
}

/** Whether the decorator's source has a `wraps(fn, { length })`. No type shows that. */
function* setsLength(call: Call, checker: Checker): Asking<boolean> {
  const { types, syntax } = checker;
  let callee: Node = call;
  while (syntax.isCallExpression(callee) || syntax.isParenthesizedExpression(callee)) {
    callee = (callee as Call).expression;
  }
  const declarations = [
    (yield* answer(types.getResolvedSignature(call)))?.declaration ?? [],
    (yield* symbolBehind(callee, checker))?.declarations ?? [],
  ].flat();
  const sources = yield* forAll(declarations, (each) => answer(checker.nodeOf(each)));

  const calls: Call[] = [];
  const collect = (node: Node | undefined): undefined => {
    if (node && syntax.isCallExpression(node)) calls.push(node as Call);
    node?.forEachChild(collect);
  };
  [call.expression, ...sources].forEach(collect);
  for (const { expression, arguments: given } of calls) {
    if (given.length !== 2 || (yield* symbolBehind(expression, checker))?.name !== "wraps")
      continue;
    const options = yield* answer(types.getTypeAtLocation(given[1]));
    if (yield* answer(options.getProperty("length"))) return true;
  }
  return false;
}

/** What a name refers to, past any import. */
function* symbolBehind(node: Node, { types, syntax }: Checker): Asking<TypedSymbol | undefined> {
  const symbol = yield* answer(types.getSymbolAtLocation(node));
  const isAlias = symbol && symbol.flags & syntax.SymbolFlags.Alias;
  return isAlias ? yield* answer(types.getAliasedSymbol(symbol)) : symbol;
}
