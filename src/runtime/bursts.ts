// How `debounce` and `throttle` merge a burst of calls into runs.
import { contextCapturer, type RunInContext } from "./async-context.js";
import { msUntil, watchClock } from "./clock.js";
import { formatName } from "./format.js";
import { markAsync } from "./function-kind.js";
import { statePerInstance } from "./per-instance.js";
import { type Deferred, deferred, promiseOf } from "./promises.js";
import { controls } from "./state.js";
import { startTimer } from "./timers.js";
import type { UnknownFunction } from "./types.js";
import { SharedSignal } from "./waiting/call-signal.js";
import { Relay } from "./waiting/relay.js";
import { onAbort, type Signal } from "./waiting/signals.js";

export interface BurstRules {
  /** The pause that ends a wait. A throttle has none. */
  pauseMs?: number;
  /** A wait ends after this, whatever calls come. */
  maxWaitMs: number;
  leading: boolean;
  trailing: boolean;
}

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

/** What the calls that one run serves have in common. */
interface Run {
  readonly outcome: Deferred;
  readonly signal: SharedSignal | undefined;
}

/** The calls of one `this`. Its deadlines are times, since a timer would keep a process alive for nothing. */
interface Burst {
  /** The wait ends at the earlier of the two. */
  pauseEndsAt: number;
  dueAt: number;
  /** The latest call that has not run. It shares its run with those that it replaced. */
  waiting?: { run: Run; call(): unknown; context: RunInContext; stopTimer(): void } | undefined;
  /** With no trailing run, this serves the calls that come during the wait. */
  leadingRun?: Run | undefined;
}

export function mergeCalls(fn: UnknownFunction, rules: BurstRules): UnknownFunction {
  const { pauseMs = Infinity, maxWaitMs, leading, trailing } = rules;
  const isThrottle = rules.pauseMs === undefined;
  const relay = new Relay(fn);
  const captureContext = contextCapturer();
  const noBursts = () => statePerInstance<Burst>(() => ({ pauseEndsAt: 0, dueAt: -Infinity }));
  let burstOf = noBursts();
  const waitingBursts = new Set<Burst>();
  const readClock = watchClock(() => {
    burstOf = noBursts();
    waitingBursts.clear();
  });

  function takeWaiting(burst: Burst): Burst["waiting"] {
    const { waiting } = burst;
    waiting?.stopTimer();
    waitingBursts.delete(burst);
    burst.waiting = undefined;
    return waiting;
  }

  /** If the burst `goesOn`, the run starts a new wait, and the next call is no leading one. */
  function runWaiting(burst: Burst, goesOn: boolean): Promise<unknown> | undefined {
    if (!burst.waiting) return undefined;
    const { run, call, context } = takeWaiting(burst)!;
    burst.dueAt = goesOn ? performance.now() + maxWaitMs : -Infinity;
    // In the caller's async context, since `flush` may be called while another request is served.
    context(() => run.outcome.resolve(promiseOf(call)));
    return run.outcome.promise;
  }

  function drop(burst: Burst, reason: unknown): void {
    const outcome = takeWaiting(burst)!.run.outcome;
    // Most callers ignore the promise, and a cancellation is no fault to report.
    outcome.promise.catch(() => {});
    outcome.reject(reason);
  }

  function cancel(burst: Burst): void {
    burst.dueAt = -Infinity;
    burst.leadingRun = undefined;
    if (!burst.waiting) return;
    drop(burst, new CancelledError(`The call of ${formatName(fn)} was cancelled`));
  }

  function newRun(burst: Burst, caller: Signal | undefined): Run {
    const run = { outcome: deferred(), signal: caller && new SharedSignal(caller) };
    if (run.signal) {
      onAbort([run.signal], (reason) => burst.waiting?.run === run && drop(burst, reason));
    }
    return run;
  }

  function merge(self: unknown, args: unknown[], caller: Signal | undefined): unknown {
    const now = readClock();
    const burst = burstOf(self);
    const msLeft = () => msUntil(Math.min(burst.pauseEndsAt, burst.dueAt), now);
    const isFirst = !burst.waiting && msLeft() === 0;
    if (isFirst) burst.dueAt = now + maxWaitMs;
    burst.pauseEndsAt = now + pauseMs;

    if (!isFirst && !trailing) {
      const run = burst.leadingRun!;
      const callAnew = () => {
        if (burst.leadingRun === run) burst.dueAt = -Infinity;
        return merge(self, args, caller);
      };
      return run.signal?.share(run.outcome.promise, caller, callAnew) ?? run.outcome.promise;
    }

    burst.waiting?.stopTimer();
    burst.waiting?.run.signal?.addCaller(caller);
    // Made before the call, in which the function may call itself.
    const run = burst.waiting?.run ?? newRun(burst, caller);
    const call = () => relay.call(self, args, run.signal);
    if (isFirst && leading) {
      if (!trailing) burst.leadingRun = run;
      run.outcome.resolve(promiseOf(call));
      return run.outcome.promise;
    }

    const stopTimer = startTimer(msLeft(), () =>
      runWaiting(burst, burst.dueAt < burst.pauseEndsAt),
    );
    burst.waiting = { run, call, context: captureContext(), stopTimer };
    waitingBursts.add(burst);
    // A stream of calls could otherwise put a late timer off for ever.
    if (!isFirst && msUntil(burst.dueAt, now) === 0) runWaiting(burst, true);
    return run.outcome.promise;
  }

  const merged = markAsync(function (...args) {
    return merge(this, args, relay.receive(this));
  });

  const flush = async (bursts: Burst[]) =>
    void (await Promise.all(bursts.map((burst) => runWaiting(burst, isThrottle))));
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
