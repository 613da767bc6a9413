import { type Allowance, Allowances } from "./allowances.js";
import { namedDecorator } from "./decorator.js";
import { formatName } from "./format.js";
import { isDeclaredAsync, markAsync } from "./function-kind.js";
import { keyOf } from "./keys/key.js";
import { aBoolean, aCount, aDuration, aFunction, checkOptions } from "./options.js";
import { statePerInstance } from "./per-instance.js";
import { fail, isThenable, promiseOf } from "./promises.js";
import type { PromisingDecorator } from "./promising.js";
import { sleep } from "./timers.js";
import type { Decorator, Returning, StartingWith, Unchecked, UnknownFunction } from "./types.js";

export interface RateLimitOptions<Args extends unknown[] = Unchecked[]> {
  /** How many calls may start within any one window. The default is 1. */
  calls?: number | undefined;
  /** The length of the window. */
  windowMs: number;
  /** Gives each `this` its own allowance. By default all callers share one. */
  perInstance?: boolean | undefined;
  /** Gets each call, and returns whose allowance it uses. Compared as `memoize` compares. */
  key?: ((this: Unchecked, ...args: Args) => unknown) | undefined;
}

export interface RateLimitDecorator {
  /** With `wait`, a call past the limit waits its turn, so every call returns a promise. */
  <Args extends unknown[] = Unchecked[]>(
    options: RateLimitOptions<Args> & { wait: true },
  ): PromisingDecorator<unknown, StartingWith<Args>>;
  <Args extends unknown[] = Unchecked[]>(
    options: RateLimitOptions<Args> & { key: unknown; wait?: false | undefined },
  ): Decorator<unknown, StartingWith<Args>>;
  (options: RateLimitOptions & { wait?: false | undefined }): Decorator;
  /** If it may or may not wait, the function has to return a promise already. */
  (
    options: RateLimitOptions & { wait?: boolean | undefined },
  ): Decorator<unknown, Returning<PromiseLike<unknown>>>;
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

/**
 * Allows so many calls within a sliding window. A further call fails with a `RateLimitError`, or
 * waits.
 */
export const rateLimit = /* @__PURE__ */ namedDecorator(
  "rateLimit",
  limitCalls,
) as RateLimitDecorator;

function limitCalls(
  fn: UnknownFunction,
  options: RateLimitOptions & { wait?: boolean },
): UnknownFunction {
  checkOptions("rateLimit", options, {
    calls: aCount,
    windowMs: { ...aDuration, required: true },
    perInstance: aBoolean,
    key: aFunction,
    wait: aBoolean,
  });
  const { calls = 1, windowMs, perInstance = false, key: keyFunction, wait = false } = options;
  const allowancesOf = statePerInstance(() => new Allowances(calls, windowMs));
  let isAsync = isDeclaredAsync(fn);

  function find(self: unknown, args: unknown[]): [Allowances, Allowance] {
    const key: unknown = keyFunction && Reflect.apply(keyFunction, self, args);
    // Every promise is another key, so nothing would be limited.
    if (isThenable(key)) throw new TypeError("rateLimit: key must be synchronous");
    const allowances = allowancesOf(perInstance ? self : undefined);
    return [allowances, allowances.of(keyOf(undefined, [key]), performance.now())];
  }

  function claimOrThrow(self: unknown, args: unknown[]): void {
    const [allowances, allowance] = find(self, args);
    const waitMs = allowances.claim(allowance, performance.now());
    if (waitMs === 0) return;
    const limit = `${calls} ${calls === 1 ? "call" : "calls"} in ${windowMs} ms`;
    const message = `${formatName(fn)} is limited to ${limit}; try again in ${waitMs} ms`;
    throw new RateLimitError(message, waitMs);
  }

  function runOrFail(this: unknown, ...args: unknown[]): unknown {
    try {
      claimOrThrow(this, args);
    } catch (error) {
      return fail(error, isAsync);
    }
    const result = Reflect.apply(fn, this, args);
    isAsync ||= isThenable(result);
    return result;
  }

  function runOrWait(this: unknown, ...args: unknown[]): unknown {
    return promiseOf(() => {
      const [allowances, allowance] = find(this, args);
      const claim = () => allowances.claim(allowance, performance.now());
      const call = () => Reflect.apply(fn, this, args);
      return !allowance.turn.isFull && claim() === 0 ? call() : runInTurn(allowance, claim, call);
    });
  }

  return wait ? markAsync(runOrWait) : runOrFail;
}

async function runInTurn(
  { turn }: Allowance,
  claim: () => number,
  call: () => unknown,
): Promise<unknown> {
  await turn.acquire();
  // Asked again after each sleep, because a timer may fire a little early.
  for (let waitMs = claim(); waitMs > 0; waitMs = claim()) await sleep(waitMs);
  turn.release();
  return call();
}
