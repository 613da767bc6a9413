import { namedDecorator } from "./decorator.js";
import { formatName } from "./format.js";
import { isDeclaredAsync, refuseGenerator } from "./function-kind.js";
import { aBoolean, aCount, aDurationOrZero, aFunction, checkOptions } from "./options.js";
import { chain, fail, isThenable } from "./promises.js";
import { type Signal, sleep } from "./timers.js";
import type { Decorator, Returning, Unchecked, UnknownFunction } from "./types.js";
import { describeType, isObject } from "./values.js";

export interface RetryOptions {
  /** The most calls to make, the first included. The default is 3. */
  attempts?: number | undefined;
  /** The wait after the first failure. The default is none. */
  delayMs?: number | undefined;
  /** Each wait is so many times the one before. The default is 1. */
  factor?: number | undefined;
  /** The longest wait. */
  maxDelayMs?: number | undefined;
  /** Waits for a random part of each delay, so that callers do not all return together. */
  jitter?: boolean | undefined;
  /** Says whether to try again. `attempt` is the one that failed, counted from 1. */
  when?: ((error: unknown, attempt: number) => boolean | PromiseLike<boolean>) | undefined;
  /** Runs before each wait. */
  onRetry?: ((error: unknown, attempt: number, delayMs: number) => unknown) | undefined;
  /** Ends the retrying: a signal, or a function that finds one from each call. */
  signal?: MaybeSignal | ((this: Unchecked, ...args: Unchecked[]) => MaybeSignal);
}

/** The options of `fetch` have `null` for none. */
type MaybeSignal = Signal | null | undefined;

export interface RetryDecorator extends Decorator {
  (): Decorator;
  (options: RetryOptions & { delayMs?: 0 | undefined }): Decorator;
  /** Only a function that returns a promise can wait. */
  (options: RetryOptions): Decorator<unknown, Returning<PromiseLike<unknown>>>;
}

/** Calls the function again when it throws or rejects, and in the end fails with the last error. */
export const retry = /* @__PURE__ */ namedDecorator("retry", retryCalls) as RetryDecorator;

function retryCalls(fn: UnknownFunction, options: RetryOptions): UnknownFunction {
  checkOptions("retry", options, {
    attempts: aCount,
    delayMs: aDurationOrZero,
    factor: {
      expected: "a number of at least 1",
      accepts: (value) => Number.isFinite(value) && (value as number) >= 1,
    },
    maxDelayMs: aDurationOrZero,
    jitter: aBoolean,
    when: aFunction,
    onRetry: aFunction,
    signal: {
      expected: "an AbortSignal, or a function that returns one",
      accepts: (value) => value === null || isSignal(value) || typeof value === "function",
    },
  });
  refuseGenerator("retry", fn, "its body would fail after the call has returned");
  const { attempts = 3, delayMs = 0, factor = 1, maxDelayMs = Infinity, jitter = false } = options;
  const { when = () => true, onRetry, signal: signalOption } = options;
  let isAsync = isDeclaredAsync(fn);

  const delayAfter = (attempt: number) => {
    // The power can reach Infinity, and 0 times that is NaN.
    if (delayMs === 0) return 0;
    const delay = Math.min(delayMs * factor ** (attempt - 1), maxDelayMs);
    return jitter ? delay * Math.random() : delay;
  };

  const cannotWait = (what: string, errorOptions?: ErrorOptions) =>
    new TypeError(
      `retry: ${formatName(fn)} is synchronous, so it cannot wait for ${what}. Declare it async`,
      errorOptions,
    );

  async function continueAsync(
    call: () => unknown,
    signal: Signal | undefined,
    attempt: number,
    error: unknown,
  ): Promise<unknown> {
    for (; attempt < attempts && (await when(error, attempt)); attempt++) {
      throwIfAborted(signal);
      const delay = delayAfter(attempt);
      await onRetry?.(error, attempt, delay);
      if (delay > 0) await sleep(delay, signal);
      throwIfAborted(signal);
      try {
        return await call();
      } catch (nextError) {
        error = nextError;
      }
    }
    throw error;
  }

  return function (...args) {
    const call = () => Reflect.apply(fn, this, args);
    let signal: Signal | undefined;
    try {
      signal = findSignal(signalOption, this, args);
      throwIfAborted(signal);
    } catch (error) {
      return fail(error, isAsync);
    }

    for (let attempt = 1; ; attempt++) {
      let result;
      try {
        result = call();
      } catch (error) {
        if (isAsync) return continueAsync(call, signal, attempt, error);
        if (delayMs > 0) throw cannotWait("delayMs", { cause: error });
        const verdict = attempt < attempts && when(error, attempt);
        // A promise is truthy, so every error would be retried.
        if (isThenable(verdict)) throw cannotWait("a promise from when", { cause: error });
        if (!verdict) throw error;
        throwIfAborted(signal);
        onRetry?.(error, attempt, 0);
        throwIfAborted(signal);
        continue;
      }

      if (isThenable(result)) {
        isAsync = true;
        return chain(result, undefined, (error) => continueAsync(call, signal, attempt, error));
      }
      // Also on success, or the mistake would show only on the day that a retry is needed.
      if (delayMs > 0 && !isAsync) throw cannotWait("delayMs");
      return result;
    }
  };
}

function findSignal(
  option: RetryOptions["signal"],
  self: unknown,
  args: unknown[],
): Signal | undefined {
  const found: unknown = typeof option === "function" ? Reflect.apply(option, self, args) : option;
  if (found === undefined || found === null) return undefined;
  if (isSignal(found)) return found;
  throw new TypeError(`retry: the signal function returned ${describeType(found)}, not a signal`);
}

function isSignal(value: unknown): value is Signal {
  return isObject(value) && "aborted" in value && "addEventListener" in value;
}

function throwIfAborted(signal: Signal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}
