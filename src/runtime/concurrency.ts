import { namedDecorator } from "./decorator.js";
import { markAsync, refuseGenerator } from "./function-kind.js";
import { aBoolean, aCount, checkOptions } from "./options.js";
import { statePerInstance } from "./per-instance.js";
import { onSettled, promiseOf } from "./promises.js";
import type { PromisingDecorator } from "./promising.js";
import { Semaphore } from "./semaphore.js";
import type { UnknownFunction } from "./types.js";

export interface ConcurrencyOptions {
  /** How many calls may be running at once. */
  max: number;
  /** Gives each `this` its own limit. By default all callers share one. */
  perInstance?: boolean | undefined;
}

/** Lets so many calls run at once. The others wait, and start in the order in which they came. */
export const concurrency = /* @__PURE__ */ namedDecorator("concurrency", limitRunning) as (
  options: ConcurrencyOptions,
) => PromisingDecorator;

function limitRunning(fn: UnknownFunction, options: ConcurrencyOptions): UnknownFunction {
  checkOptions("concurrency", options, {
    max: { ...aCount, required: true },
    perInstance: aBoolean,
  });
  refuseGenerator("concurrency", fn, "its body would run after its place is given up");
  const { max, perInstance = false } = options;
  const lineOf = statePerInstance(() => ({ places: new Semaphore(max), unstarted: 0 }));

  return markAsync(function (...args) {
    const line = lineOf(perInstance ? this : undefined);
    const run = () =>
      onSettled(
        promiseOf(() => Reflect.apply(fn, this, args)),
        () => line.places.release(),
      );

    // An earlier call may have its place and not be awake yet. It must still start first.
    if (line.unstarted === 0 && line.places.tryAcquire()) return run();
    line.unstarted++;
    return line.places.acquire().then(() => {
      line.unstarted--;
      return run();
    });
  });
}
