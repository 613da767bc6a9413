// A copied `length` that is not what the decorated type takes. Express, Jest and `_.curry` go by
// `length`, so they would skip such a function or wait for an argument in vain.
import { functionValueOf } from "../../../../transformer/syntax/function-reader.js";
import { lengthOf, type FunctionNode } from "../../../../transformer/syntax/inline/naming.js";
import { answer, forAll, type Asking } from "../asking.js";
import type { Subject, Warning } from "./check.js";
import type { Call, Checker, Node, Signature, TypedSymbol } from "./checker.js";
import { declaredSignaturesOf, signaturesAt } from "./signatures.js";

const CODE = 99100;

interface Change {
  /** How many parameters the decorated function has. */
  taken: number;
  /** Which decorator takes some away or adds some. */
  index: number;
}

export function* staleLength(subject: Subject): Asking<Warning[]> {
  const { source, label, isDiscarded, checker, calls } = subject;
  if (isDiscarded) return [];
  const length = declaredLengthOf(subject);
  const most = yield* capacityAt(calls[0], checker);
  if (most === length) return [];
  const change = yield* most < length ? fewer(subject, length, most) : more(subject, length);
  if (!change) return [];
  const cures = yield* forAll(calls, (call) => setsLength(call, checker));
  if (cures.includes(true) || checker.settings().preserve !== true) return [];

  const { taken, index } = change;
  const { start, end } = source.decorators[index];
  const message =
    `The decorated ${label} takes ${taken} ` +
    `${taken === 1 ? "parameter" : "parameters"}, but gets the original's length of ${length}. ` +
    "That misleads code which goes by length, such as Express and Jest. " +
    `Put @withLength(${taken}) from "fndeco/runtime" on top, have the decorator return ` +
    `wraps(fn, { length: ${taken} })(wrapper), or set the option preserve: "name".`;
  return [{ start, end, code: CODE, message }];
}

function* fewer(subject: Subject, length: number, taken: number): Asking<Change | undefined> {
  const { checker, calls, implementation } = subject;
  // Overloads or an annotation may hide a parameter, which is no decorator's doing.
  const offered = Math.min(length, yield* capacityAt(implementation, checker));
  if (taken >= offered) return undefined;
  const layers = yield* forAll(calls, (call) => capacityAt(call, checker));
  return { taken, index: layers.findLastIndex((each) => each < offered) };
}

/**
 * A function may leave out parameters of its type, so `(fn: Handler) => Handler` says nothing of
 * the result's length. Only a decorator whose result needs more than its argument may take does.
 */
function* more({ checker, calls }: Subject, length: number): Asking<Change | undefined> {
  const taken = yield* demandAt(calls[0], checker);
  if (taken <= length) return undefined;
  const adds = yield* forAll(calls, function* (call) {
    const resolved = yield* answer(checker.types.getResolvedSignature(call));
    if (!resolved) return false;
    const argument = yield* answer(resolved.getTypeParameterAtPosition(0));
    const inferred = yield* answer(argument.getCallSignatures());
    if ((yield* capacityOf(inferred, checker)) === Infinity) return false;
    const bound = yield* capacityOf(yield* declaredSignaturesOf(call, checker), checker);
    const given = bound < Infinity ? bound : yield* demandOf(inferred, checker);
    return (yield* demandAt(call, checker)) > given;
  });
  return adds.includes(true) ? { taken, index: adds.lastIndexOf(true) } : undefined;
}

/** The undecorated function's `length` at run time. */
function declaredLengthOf({ ts, source }: Subject): number {
  if ("written" in source) return source.length;
  const { node } = source.implementation;
  const written = ts.isFunctionDeclaration(node)
    ? node
    : functionValueOf(ts, node.declarationList.declarations[0].initializer)!;
  // It reads only the parameters, which a declaration has too.
  return lengthOf(ts, written as FunctionNode);
}

/** The most arguments that a call may have. Infinite where the type sets no limit, or has no call. */
function* capacityOf(signatures: readonly Signature[], checker: Checker): Asking<number> {
  const capacities = yield* forAll(signatures, (each) => answer(checker.capacityOf(each)));
  return capacities.length > 0 ? Math.max(...capacities) : Infinity;
}

function* capacityAt(node: Node, checker: Checker): Asking<number> {
  return yield* capacityOf(yield* signaturesAt(node, checker), checker);
}

function* demandAt(node: Node, checker: Checker): Asking<number> {
  return yield* demandOf(yield* signaturesAt(node, checker), checker);
}

/** The fewest arguments that a call must have. */
function* demandOf(signatures: readonly Signature[], checker: Checker): Asking<number> {
  const demands = yield* forAll(signatures, (each) => answer(checker.demandOf(each)));
  return demands.length > 0 ? Math.min(...demands) : 0;
}

/** Whether it is `withLength`, or its source has a `wraps(fn, { length })`. No type shows that. */
function* setsLength(call: Call, checker: Checker): Asking<boolean> {
  const { types, syntax } = checker;
  let callee: Node = call;
  while (syntax.isCallExpression(callee) || syntax.isParenthesizedExpression(callee)) {
    callee = (callee as Call).expression;
  }
  const symbol = yield* symbolBehind(callee, checker);
  if (symbol?.name === "withLength") return true;
  const declarations = [
    (yield* answer(types.getResolvedSignature(call)))?.declaration ?? [],
    symbol?.declarations ?? [],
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
