import { isEqual } from "./equal.js";
import { formatName, formatValue } from "./format.js";
import { isDeclaredAsync } from "./function-kind.js";
import type { NarrowingDecorator } from "./narrowing.js";
import { aString, checkOptions } from "./options.js";
import { chain, isThenable } from "./promises.js";
import { applyDecorator, isLegacyCall, isStandardCall } from "./protocols.js";
import type { AnyFunction, Decorator, Returning, UnknownFunction } from "./types.js";

export interface EnsureOptions {
  /** The error's message. The default names the function and prints the result. */
  message?: string | undefined;
}

/** The function ran, and its result failed the check. */
export class EnsureError extends Error {
  override readonly name = "EnsureError";
  readonly result: unknown;

  constructor(message: string, result: unknown) {
    super(message);
    this.result = result;
  }
}

/** Throws an `EnsureError` unless the (awaited) result passes `guard`, and narrows its type. */
export function ensure<Result, Narrow extends Result>(
  guard: (result: Result) => result is Narrow,
  options?: EnsureOptions,
): NarrowingDecorator<Result, Narrow>;
/** Throws an `EnsureError` unless the (awaited) result passes `predicate`. */
export function ensure<Result>(
  predicate: (result: Result) => boolean,
  options?: EnsureOptions,
): Decorator<unknown, Returning<Result | PromiseLike<Result>>>;
/** Throws an `EnsureError` unless the (awaited) result equals `expected`, by structure. */
export function ensure<Value>(
  expected: Value extends AnyFunction ? never : Value,
  options?: EnsureOptions,
): Decorator;
export function ensure(...args: unknown[]): unknown {
  if (args.length === 0 || isStandardCall(args) || isLegacyCall(args)) {
    throw new TypeError("ensure needs a predicate or a value, as in @ensure(Number.isFinite)");
  }
  const [expected, options = {}] = args as [unknown, EnsureOptions?];
  checkOptions("ensure", options, { message: aString });
  const passes = testFor(expected);

  const checkResults = (fn: UnknownFunction): UnknownFunction => {
    const check = (result: unknown) => {
      if (passes(result)) return result;
      throw new EnsureError(options.message ?? explain(fn, result, expected), result);
    };
    return function (...callArgs) {
      const result = Reflect.apply(fn, this, callArgs);
      return isThenable(result) ? chain(result, check) : check(result);
    };
  };
  return (...target: unknown[]) => applyDecorator("ensure", target, checkResults);
}

function testFor(expected: unknown): (result: unknown) => unknown {
  if (typeof expected !== "function") return (result) => isEqual(expected, result);

  // A promise is truthy, so an async predicate would let every result through.
  const refusal = "ensure: the predicate must be synchronous";
  if (isDeclaredAsync(expected as AnyFunction)) throw new TypeError(refusal);
  return (result) => {
    const verdict: unknown = expected(result);
    if (isThenable(verdict)) throw new TypeError(refusal);
    return verdict;
  };
}

function explain(fn: UnknownFunction, result: unknown, expected: unknown): string {
  const returned = `${formatName(fn)} returned ${formatValue(result)}`;
  if (typeof expected !== "function") return `${returned} instead of ${formatValue(expected)}`;
  return `${returned}, which fails ${expected.name ? formatName(expected) : "its check"}`;
}
