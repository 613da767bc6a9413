import { msUntil } from "./clock.js";
import { namedDecorator, type RequiredOptionsDecorator } from "./decorator.js";
import { formatName } from "./format.js";
import { refuseGenerator } from "./function-kind.js";
import { aBoolean, aDuration, checkOptions } from "./options.js";
import { deferred, isThenable, onSettled, race } from "./promises.js";
import { startTimer } from "./timers.js";
import type { UnknownFunction } from "./types.js";
import { CallSignal } from "./waiting/call-signal.js";
import { Relay } from "./waiting/relay.js";
import { onAbort } from "./waiting/signals.js";

export interface TimeoutOptions {
  /** How long the caller waits, from the start of the call. */
  ms: number;
  /** Keeps the layers below from starting the function for a call that has timed out. */
  cancel?: boolean | undefined;
}

/** The call took too long. Work that had started has not been stopped. */
export class TimeoutError extends Error {
  override readonly name = "TimeoutError";
  /** The limit that was passed. */
  readonly ms: number;

  constructor(message: string, ms: number) {
    super(message);
    this.ms = ms;
  }
}

/** Rejects with a `TimeoutError` unless the function's promise settles in time. */
export const timeout = /* @__PURE__ */ namedDecorator(
  "timeout",
  limitTime,
) as RequiredOptionsDecorator<TimeoutOptions>;

function limitTime(fn: UnknownFunction, options: TimeoutOptions): UnknownFunction {
  checkOptions("timeout", options, { ms: { ...aDuration, required: true }, cancel: aBoolean });
  refuseGenerator("timeout", fn, "its body would run after the call has returned");
  const { ms, cancel = false } = options;
  const message = `${formatName(fn)} did not finish in ${ms} ms`;
  const relay = new Relay(fn);

  return function (...args) {
    const start = performance.now();
    const fromAbove = relay.receive(this);
    const signal = cancel ? new CallSignal() : undefined;
    const result = relay.call(this, args, signal ?? fromAbove);
    if (!isThenable(result)) return result;

    // Made now, while the caller is on the stack.
    const error = new TimeoutError(message, ms);
    const expiry = deferred();
    const stopTimer = startTimer(msUntil(start + ms, performance.now()), () => {
      expiry.reject(error);
      signal?.abort(error);
    });
    if (signal && fromAbove) onAbort([fromAbove], (reason) => signal.abort(reason));
    return race(onSettled(result, stopTimer), expiry.promise);
  };
}
