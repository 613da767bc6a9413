// A decorator that suits every function is bounded by `(...args: any[]) => any`. That types an
// untyped parameter as `any`, and so silences the error that `noImplicitAny` would give.
import { answer, forAll, type Asking } from "../asking.js";
import type { Subject, Warning } from "./check.js";
import type { Call, Checker } from "./checker.js";
import { declaredSignaturesOf } from "./signatures.js";

const CODE = 99102;

export function* implicitAny({ checker, calls, untyped }: Subject): Asking<Warning[]> {
  if (untyped.length === 0) return [];
  const { types, syntax } = checker;
  // One that takes any value lets the next one's types through. With none, the compiler reports it.
  const declared = yield* forAll(calls, (call) => declaredSignaturesOf(call, checker));
  const [signature] = declared.findLast((each) => each.length > 0) ?? [];
  if (!signature || (yield* answer(checker.capacityOf(signature))) < Infinity) return [];

  // An `any` that the decorator gives to one parameter, as Express does to an error, is meant.
  const inRest = untyped.filter(({ position }) => position >= signature.parameters.length - 1);
  const found = yield* forAll(inRest, function* ({ start, end, name, node, isRest, position }) {
    const whole = yield* answer(types.getTypeAtLocation(node));
    const type = isRest ? yield* answer(whole.getNumberIndexType()) : whole;
    if (!type || !(type.flags & syntax.TypeFlags.Any)) return [];
    if (yield* isAnyInContext(calls[0], position, checker)) return [];
    const message =
      `'${name}' implicitly has the type '${isRest ? "any[]" : "any"}', because the decorator ` +
      "accepts any parameters. Write its type.";
    return [{ start, end, code: CODE, message }];
  });
  return found.flat();
}

/** Whether the place of an inline function gives the parameter `any`, as it would without decorators. */
function* isAnyInContext(
  call: Call,
  position: number,
  { types, syntax }: Checker,
): Asking<boolean> {
  const expected = yield* answer(types.getContextualType(call));
  const [signature] = expected ? yield* answer(expected.getCallSignatures()) : [];
  if (!signature) return false;
  const type = yield* answer(signature.getTypeParameterAtPosition(position));
  return Boolean(type.flags & syntax.TypeFlags.Any);
}
