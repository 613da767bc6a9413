import { namedDecorator } from "./decorator.js";
import { formatName } from "./format.js";
import { isDeclaredAsync, refuseGenerator } from "./function-kind.js";
import { aBoolean, aCount, aDurationOrZero, aFunction, checkOptions } from "./options.js";
import { chain, fail, isThenable } from "./promises.js";
import { sleep } from "./timers.js";
import type { Decorator, Returning, UnknownFunction } from "./types.js";
import { describeType } from "./values.js";
import { Relay } from "./waiting/relay.js";
import {
  aSignalOption,
  signalFinder,
  type SignalOption,
  type Signals,
  throwIfAborted,
  unlessAborted,
} from "./waiting/signals.js";

/** The milliseconds to wait after `error`. `attempt` is the one that failed, counted from 1. */
export type RetryDelay = (error: unknown, attempt: number) => number;

export interface RetryOptions<Delay extends number | RetryDelay = number> {
  /** The most calls to make, the first included. The default is 3. */
  attempts?: number | undefined;
  /** The wait after the first failure, or a function that gives each. The default is none. */
  delayMs?: Delay | undefined;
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
  signal?: SignalOption;
}

export interface RetryDecorator extends Decorator {
  (): Decorator;
  (options: RetryOptions & { delayMs?: 0 | undefined }): Decorator;
  /** Only a function that returns a promise can wait. */
  (options: RetryOptions<number | RetryDelay>): Decorator<unknown, Returning<PromiseLike<unknown>>>;
}

/** Calls the function again when it throws or rejects, and in the end fails with the last error. */
export const retry = /* @__PURE__ */ namedDecorator("retry", retryCalls) as RetryDecorator;

function retryCalls(
  fn: UnknownFunction,
  options: RetryOptions<number | RetryDelay>,
): UnknownFunction {
  checkOptions("retry", options, {
    attempts: aCount,
    delayMs: {
      expected: `${aDurationOrZero.expected}, or a function that returns one`,
      accepts: (value) => aDurationOrZero.accepts(value) || typeof value === "function",
    },
    factor: {
      expected: "a number of at least 1",
      accepts: (value) => Number.isFinite(value) && (value as number) >= 1,
    },
    maxDelayMs: aDurationOrZero,
    jitter: aBoolean,
    when: aFunction,
    onRetry: aFunction,
    signal: aSignalOption,
  });
  refuseGenerator("retry", fn, "its body would fail after the call has returned");
  const { attempts = 3, delayMs = 0, factor = 1, maxDelayMs = Infinity, jitter = false } = options;
  const { when = () => true, onRetry } = options;
  const findSignals = signalFinder("retry", options.signal);
  const relay = new Relay(fn);
  let isAsync = isDeclaredAsync(fn);

  const delayAfter = (error: unknown, attempt: number) => {
    const base: unknown = typeof delayMs === "function" ? delayMs(error, attempt) : delayMs;
    if (typeof base !== "number" || Number.isNaN(base)) {
      const message = `retry: the delayMs function returned ${describeType(base)}, not milliseconds`;
      throw new TypeError(message, { cause: error });
    }
    // A date to retry at may have passed. And the power can reach Infinity, which times 0 is NaN.
    if (base <= 0) return 0;
    const delay = Math.min(base * factor ** (attempt - 1), maxDelayMs);
    return jitter ? delay * Math.random() : delay;
  };

  const cannotWait = (what: string, errorOptions?: ErrorOptions) =>
    new TypeError(
      `retry: ${formatName(fn)} is synchronous, so it cannot wait for ${what}. Declare it async`,
      errorOptions,
    );

  async function continueAsync(
    call: () => unknown,
    signals: Signals,
    attempt: number,
    error: unknown,
  ): Promise<unknown> {
    for (; attempt < attempts && (await unlessAborted(signals, when(error, attempt))); attempt++) {
      throwIfAborted(signals);
      const delay = delayAfter(error, attempt);
      await unlessAborted(signals, onRetry?.(error, attempt, delay));
      if (delay > 0) await sleep(delay, signals);
      throwIfAborted(signals);
      try {
        return await call();
      } catch (nextError) {
        error = nextError;
      }
    }
    throw error;
  }

  return function (...args) {
    const fromAbove = relay.receive(this);
    const call = () => relay.call(this, args, fromAbove);
    let signals: Signals;
    try {
      signals = findSignals(this, args, fromAbove);
    } catch (error) {
      return fail(error, isAsync);
    }

    for (let attempt = 1; ; attempt++) {
      let result;
      try {
        result = call();
      } catch (error) {
        if (isAsync) return continueAsync(call, signals, attempt, error);
        if (delayMs !== 0) throw cannotWait("delayMs", { cause: error });
        const verdict = attempt < attempts && when(error, attempt);
        // A promise is truthy, so every error would be retried.
        if (isThenable(verdict)) throw cannotWait("a promise from when", { cause: error });
        if (!verdict) throw error;
        throwIfAborted(signals);
        onRetry?.(error, attempt, 0);
        throwIfAborted(signals);
        continue;
      }

      if (isThenable(result)) {
        isAsync = true;
        return chain(result, undefined, (error) => continueAsync(call, signals, attempt, error));
      }
      // Also on success, or the mistake would show only on the day that a retry is needed.
      if (delayMs !== 0 && !isAsync) throw cannotWait("delayMs");
      return result;
    }
  };
}
