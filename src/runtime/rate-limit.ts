import { namedDecorator, type RequiredOptionsDecorator } from "./decorator.js";
import { formatName } from "./format.js";
import { isDeclaredAsync } from "./function-kind.js";
import { aBoolean, aCount, aDuration, checkOptions } from "./options.js";
import { statePerInstance } from "./per-instance.js";
import { isThenable } from "./promises.js";
import { Queue } from "./queue.js";
import type { UnknownFunction } from "./types.js";

export interface RateLimitOptions {
  /** How many calls may start within any one window. The default is 1. */
  calls?: number | undefined;
  /** The length of the window. */
  windowMs: number;
  /** Gives each `this` its own allowance. By default all callers share one. */
  perInstance?: boolean | undefined;
}

/** A call came too soon, and the function did not run. */
export class RateLimitError extends Error {
  override readonly name = "RateLimitError";
  /** How long until the next call is allowed, rounded up. */
  readonly retryAfterMs: number;

  constructor(message: string, retryAfterMs: number) {
    super(message);
    this.retryAfterMs = retryAfterMs;
  }
}

/** Allows so many calls within a sliding window. A further call fails with a `RateLimitError`. */
export const rateLimit = /* @__PURE__ */ namedDecorator(
  "rateLimit",
  limitCalls,
) as RequiredOptionsDecorator<RateLimitOptions>;

function limitCalls(fn: UnknownFunction, options: RateLimitOptions): UnknownFunction {
  checkOptions("rateLimit", options, {
    calls: aCount,
    windowMs: { ...aDuration, required: true },
    perInstance: aBoolean,
  });
  const { calls = 1, windowMs, perInstance = false } = options;
  const expiriesOf = statePerInstance(() => new Queue<number>());
  let isAsync = isDeclaredAsync(fn);

  return function (...args) {
    const now = performance.now();
    // For each recent call, the time at which it leaves the window.
    const expiries = expiriesOf(perInstance ? this : undefined);
    while (expiries.size > 0 && expiries.first! <= now) expiries.shift();

    if (expiries.size >= calls) {
      // Capped, because rounding in `now + windowMs - now` can exceed the window by a hair.
      const wait = Math.ceil(Math.min(expiries.first! - now, windowMs));
      const limit = `${calls} ${calls === 1 ? "call" : "calls"} in ${windowMs} ms`;
      const message = `${formatName(fn)} is limited to ${limit}; try again in ${wait} ms`;
      const error = new RateLimitError(message, wait);
      // A caller that writes `f().catch(…)` would miss a throw.
      if (isAsync) return Promise.reject(error);
      throw error;
    }

    expiries.push(now + windowMs);
    const result = Reflect.apply(fn, this, args);
    isAsync ||= isThenable(result);
    return result;
  };
}
