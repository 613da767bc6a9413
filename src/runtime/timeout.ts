import { namedDecorator, type RequiredOptionsDecorator } from "./decorator.js";
import { formatName } from "./format.js";
import { refuseGenerator } from "./function-kind.js";
import { aDuration, checkOptions } from "./options.js";
import { isThenable, onSettled, race } from "./promises.js";
import { startTimer } from "./timers.js";
import type { UnknownFunction } from "./types.js";

export interface TimeoutOptions {
  /** How long the caller waits, from the start of the call. */
  ms: number;
}

/** The call took too long. Its work has not been stopped. */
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
  checkOptions("timeout", options, { ms: { ...aDuration, required: true } });
  refuseGenerator("timeout", fn, "its body would run after the call has returned");
  const { ms } = options;
  const message = `${formatName(fn)} did not finish in ${ms} ms`;

  return function (...args) {
    const start = performance.now();
    const result = Reflect.apply(fn, this, args);
    if (!isThenable(result)) return result;

    let stopTimer: () => void;
    const expiry = new Promise<never>((_, reject) => {
      const left = ms - (performance.now() - start);
      stopTimer = startTimer(left, () => reject(new TimeoutError(message, ms)));
    });
    return race(onSettled(result, stopTimer!), expiry);
  };
}
