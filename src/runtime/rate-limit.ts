import { type Allowance, Allowances } from "./allowances.js";
import { namedDecorator } from "./decorator.js";
import { formatName } from "./format.js";
import { isDeclaredAsync, markAsync } from "./function-kind.js";
import { keyOf } from "./keys/key.js";
import { aBoolean, aCount, aDuration, aFunction, checkOptions } from "./options.js";
import { statePerInstance } from "./per-instance.js";
import { fail, isThenable, promiseOf } from "./promises.js";
import type { PromisingDecorator } from "./promising.js";
import { limitFor, type SharingOptions } from "./shared-limit.js";
import { loads } from "./state.js";
import { sleep } from "./timers.js";
import type { Decorator, Returning, StartingWith, Unchecked, UnknownFunction } from "./types.js";
import { Line, queueFull, type QueueOptions, queueRules } from "./waiting/line.js";
import { Relay } from "./waiting/relay.js";
import { signalFinder, type Signals } from "./waiting/signals.js";

export interface RateLimitOptions<Args extends unknown[] = Unchecked[]> extends SharingOptions {
  /** How many calls may start within any one window. The default is 1. */
  calls?: number | undefined;
  /** The length of the window. */
  windowMs: number;
  /** Gets each call, and returns whose allowance it uses. Compared as `memoize` compares. */
  key?: ((this: Unchecked, ...args: Args) => unknown) | undefined;
}

export interface RateLimitDecorator {
  /** With `wait`, a call past the limit waits its turn, so every call returns a promise. */
  <Args extends unknown[] = Unchecked[]>(
    options: RateLimitOptions<Args> & QueueOptions & { wait: true },
  ): PromisingDecorator<unknown, StartingWith<Args>>;
  <Args extends unknown[] = Unchecked[]>(
    options: RateLimitOptions<Args> & { key: unknown; wait?: false | undefined },
  ): Decorator<unknown, StartingWith<Args>>;
  (options: RateLimitOptions & { wait?: false | undefined }): Decorator;
  /** If it may or may not wait, the function has to return a promise already. */
  (
    options: RateLimitOptions & QueueOptions & { wait?: boolean | undefined },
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
  options: RateLimitOptions & QueueOptions & { wait?: boolean },
): UnknownFunction {
  checkOptions("rateLimit", options, {
    calls: aCount,
    windowMs: { ...aDuration, required: true },
    perInstance: aBoolean,
    shared: aBoolean,
    key: aFunction,
    wait: aBoolean,
    ...queueRules,
  });
  if (options.wait === undefined && (options.signal ?? options.maxWaiting) !== undefined) {
    throw new TypeError("rateLimit: signal and maxWaiting need wait: true, or nothing waits");
  }
  const { calls = 1, windowMs, perInstance = false, key: keyFunction } = options;
  const { all, stateOf } = limitFor(options, () => {
    const all = new Line();
    return { all, stateOf: statePerInstance(() => new Allowances(calls, windowMs, all)) };
  });
  const allowancesOf = (self: unknown) => stateOf(perInstance ? self : undefined);

  function find(self: unknown, args: unknown[]): [Allowances, Allowance] {
    const key: unknown = keyFunction && Reflect.apply(keyFunction, self, args);
    // Every promise is another key, so nothing would be limited.
    if (isThenable(key)) throw new TypeError("rateLimit: key must be synchronous");
    const allowances = allowancesOf(self);
    return [allowances, allowances.of(keyOf(undefined, [key]))];
  }

  if (!options.wait) {
    return failPastLimit(fn, find, `${calls} ${calls === 1 ? "call" : "calls"} in ${windowMs} ms`);
  }
  const limited = waitPastLimit(fn, find, options);
  loads.set(limited, { all, of: (instance) => allowancesOf(instance).line });
  return limited;
}

type Find = (self: unknown, args: unknown[]) => [Allowances, Allowance];

function failPastLimit(fn: UnknownFunction, find: Find, limit: string): UnknownFunction {
  let isAsync = isDeclaredAsync(fn);

  return function (...args) {
    try {
      const [allowances, allowance] = find(this, args);
      const waitMs = allowances.waitMs(allowance);
      if (waitMs > 0) {
        const message = `${formatName(fn)} is limited to ${limit}; try again in ${waitMs} ms`;
        throw new RateLimitError(message, waitMs);
      }
      allowances.claim(allowance);
    } catch (error) {
      return fail(error, isAsync);
    }
    const result = Reflect.apply(fn, this, args);
    isAsync ||= isThenable(result);
    return result;
  };
}

function waitPastLimit(fn: UnknownFunction, find: Find, options: QueueOptions): UnknownFunction {
  const { maxWaiting = Infinity } = options;
  const findSignals = signalFinder("rateLimit", options.signal);
  const relay = new Relay(fn);

  function runOrWait(self: unknown, args: unknown[]): Promise<unknown> {
    const fromAbove = relay.receive(self);
    const signals = findSignals(self, args, fromAbove);
    const [allowances, allowance] = find(self, args);
    const { turn, line } = allowance;
    const waitMs = () => allowances.waitMs(allowance);
    // Claimed in the same tick as the start, so that an aborted call never uses the allowance.
    const run = () => {
      allowances.claim(allowance);
      return line.run(() => relay.call(self, args, fromAbove));
    };

    if (!turn.isFull && waitMs() === 0) return run();
    if (line.waiting >= maxWaiting) throw queueFull(fn, maxWaiting);
    const release = () => turn.release();
    const opening = waitForOpening(allowance, waitMs, signals);
    return line.wait(signals, opening, () => (release(), run()), release);
  }

  return markAsync(function (...args) {
    return promiseOf(() => runOrWait(this, args));
  });
}

/** Resolves when the call is first in line and the window has room. It then holds the turn. */
async function waitForOpening(
  { turn }: Allowance,
  waitMs: () => number,
  signals: Signals,
): Promise<void> {
  await turn.acquire(signals);
  try {
    // Asked again after each sleep, because a timer may fire a little early.
    for (let ms = waitMs(); ms > 0; ms = waitMs()) await sleep(ms, signals);
  } catch (reason) {
    turn.release();
    throw reason;
  }
}
