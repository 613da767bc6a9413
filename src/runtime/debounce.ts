// `debounce` and `throttle`. They differ only in what restarts the wait: each call, or each run.
import { namedDecorator } from "./decorator.js";
import { formatName } from "./format.js";
import { markAsync, refuseGenerator } from "./function-kind.js";
import { aBoolean, aDurationOrZero, checkOptions } from "./options.js";
import { statePerInstance } from "./per-instance.js";
import { type Deferred, deferred, promiseOf } from "./promises.js";
import type { PromisingDecorator } from "./promising.js";
import { controls } from "./state.js";
import { startTimer } from "./timers.js";
import type { AnyFunction, UnknownFunction } from "./types.js";
import { recordedFor } from "./wraps.js";

export interface DebounceOptions {
  /** For `debounce`, the pause that ends a burst of calls. For `throttle`, the least between runs. */
  waitMs: number;
  /** Runs the first call at once. The default is `false` for `debounce`, `true` for `throttle`. */
  leading?: boolean | undefined;
  /** Runs the latest call when the wait ends. The default is `true`. */
  trailing?: boolean | undefined;
}

export type ThrottleOptions = DebounceOptions;

export interface Controls {
  /** Ends the wait and drops its run, whose calls reject with a `CancelledError`. */
  cancel(): void;
  /** Starts the run that is waiting, now. Settles when that run has. */
  flush(): Promise<void>;
}

/** `cancel()` dropped the run that was to serve this call. */
export class CancelledError extends Error {
  override readonly name = "CancelledError";
}

/** Runs once for a burst of calls, when they have paused for `waitMs`. */
export const debounce = /* @__PURE__ */ namedDecorator(
  "debounce",
  function debounceCalls(fn, options: DebounceOptions) {
    return mergeCalls("debounce", fn, options);
  },
) as (options: DebounceOptions) => PromisingDecorator<Controls>;

/** Runs at most once in `waitMs`. */
export const throttle = /* @__PURE__ */ namedDecorator(
  "throttle",
  function throttleCalls(fn, options: ThrottleOptions) {
    return mergeCalls("throttle", fn, options);
  },
) as (options: ThrottleOptions) => PromisingDecorator<Controls>;

/** The `cancel` and `flush` of a debounced or throttled method: for `instance`, or else for all. */
export function controlsOf(method: AnyFunction, ...instance: [instance?: unknown]): Controls {
  const views = recordedFor("controlsOf", method, controls, "debounced or throttled");
  return instance.length > 0 ? views.of(instance[0]) : views.all;
}

/** The calls of one `this`. */
interface Burst {
  /** When the wait ends. It is no timer, which would keep a process alive with nothing to run. */
  endsAt: number;
  /** The latest call that has not run, and the promise that it shares with those that it replaced. */
  waiting?: { call(): unknown; outcome: Deferred; stopTimer(): void } | undefined;
  /** With no trailing run, this serves the calls that come during the wait. */
  leadingRun?: Promise<unknown> | undefined;
}

function mergeCalls(
  name: "debounce" | "throttle",
  fn: UnknownFunction,
  options: DebounceOptions,
): UnknownFunction {
  checkOptions(name, options, {
    waitMs: { ...aDurationOrZero, required: true },
    leading: aBoolean,
    trailing: aBoolean,
  });
  refuseGenerator(name, fn, "several callers would share one iterator");
  const isThrottle = name === "throttle";
  const { waitMs, leading = isThrottle, trailing = true } = options;
  if (!leading && !trailing) {
    throw new TypeError(`${name}: leading or trailing must be true, or nothing would ever run`);
  }
  const noBursts = () => statePerInstance<Burst>(() => ({ endsAt: -Infinity }));
  let burstOf = noBursts();
  const waitingBursts = new Set<Burst>();

  function endWait(burst: Burst): Burst["waiting"] {
    const { waiting } = burst;
    waiting?.stopTimer();
    waitingBursts.delete(burst);
    burst.waiting = burst.leadingRun = undefined;
    burst.endsAt = -Infinity;
    return waiting;
  }

  function runWaiting(burst: Burst): Promise<unknown> | undefined {
    if (!burst.waiting) return undefined;
    const { call, outcome } = endWait(burst)!;
    if (isThrottle) burst.endsAt = performance.now() + waitMs;
    outcome.resolve(promiseOf(call));
    return outcome.promise;
  }

  function cancel(burst: Burst): void {
    const outcome = endWait(burst)?.outcome;
    // Most callers ignore the promise, and a cancellation is no fault to report.
    outcome?.promise.catch(() => {});
    outcome?.reject(new CancelledError(`The call of ${formatName(fn)} was cancelled`));
  }

  const merged = markAsync(function (...args) {
    const call = () => Reflect.apply(fn, this, args);
    const burst = burstOf(this);
    const now = performance.now();
    const isFirst = !burst.waiting && now >= burst.endsAt;
    if (isFirst || !isThrottle) burst.endsAt = now + waitMs;

    if (isFirst && leading) {
      // Made before the run, in which the function may call itself.
      const outcome = deferred();
      if (!trailing) burst.leadingRun = outcome.promise;
      outcome.resolve(promiseOf(call));
      return outcome.promise;
    }
    if (!trailing) return burst.leadingRun;

    // Each call sets the timer anew, so the run is in the async context of the call that it makes.
    burst.waiting?.stopTimer();
    const outcome = burst.waiting?.outcome ?? deferred();
    const stopTimer = startTimer(burst.endsAt - now, () => runWaiting(burst));
    burst.waiting = { call, outcome, stopTimer };
    waitingBursts.add(burst);
    // A stream of calls could otherwise put a late timer off for ever.
    if (isThrottle && !isFirst && now >= burst.endsAt) runWaiting(burst);
    return outcome.promise;
  });

  const flush = async (bursts: Burst[]) => void (await Promise.all(bursts.map(runWaiting)));
  const all: Controls = {
    cancel() {
      waitingBursts.forEach(cancel);
      burstOf = noBursts();
    },
    flush: () => flush([...waitingBursts]),
  };
  const of = (instance: unknown): Controls => ({
    cancel: () => cancel(burstOf(instance)),
    flush: () => flush([burstOf(instance)]),
  });
  controls.set(merged, { all, of });
  return Object.assign(merged, all);
}
