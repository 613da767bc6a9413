import { namedDecorator } from "./decorator.js";
import { markAsync, refuseGenerator } from "./function-kind.js";
import { aBoolean, aCount, checkOptions } from "./options.js";
import { statePerInstance } from "./per-instance.js";
import { promiseOf } from "./promises.js";
import type { PromisingDecorator } from "./promising.js";
import { Semaphore } from "./semaphore.js";
import { limitFor, type SharingOptions } from "./shared-limit.js";
import { loads } from "./state.js";
import type { UnknownFunction } from "./types.js";
import { Line, queueFull, type QueueOptions, queueRules } from "./waiting/line.js";
import { Relay } from "./waiting/relay.js";
import { signalFinder } from "./waiting/signals.js";

export interface ConcurrencyOptions extends SharingOptions, QueueOptions {
  /** How many calls may be running at once. */
  max: number;
}

/** Lets so many calls run at once. The others wait, and start in the order in which they came. */
export const concurrency = /* @__PURE__ */ namedDecorator("concurrency", limitRunning) as (
  options: ConcurrencyOptions,
) => PromisingDecorator;

function limitRunning(fn: UnknownFunction, options: ConcurrencyOptions): UnknownFunction {
  checkOptions("concurrency", options, {
    max: { ...aCount, required: true },
    perInstance: aBoolean,
    shared: aBoolean,
    ...queueRules,
  });
  refuseGenerator("concurrency", fn, "its body would run after its place is given up");
  const { max, perInstance = false, maxWaiting = Infinity } = options;
  const { all, stateOf } = limitFor(options, () => {
    const all = new Line();
    const create = () => ({ places: new Semaphore(max), line: new Line(all) });
    return { all, stateOf: statePerInstance(create) };
  });
  const limitOf = (self: unknown) => stateOf(perInstance ? self : undefined);
  const findSignals = signalFinder("concurrency", options.signal);
  const relay = new Relay(fn);

  function runOrWait(self: unknown, args: unknown[]): Promise<unknown> {
    const fromAbove = relay.receive(self);
    const signals = findSignals(self, args, fromAbove);
    const { places, line } = limitOf(self);
    const release = () => places.release();
    const run = () => line.run(() => relay.call(self, args, fromAbove), release);

    // An earlier call may have been given its place and not have resumed yet. It must still start first.
    if (line.waiting === 0 && places.tryAcquire()) return run();
    if (line.running + line.waiting >= max + maxWaiting) throw queueFull(fn, maxWaiting);
    return line.wait(signals, places.acquire(signals), run, release);
  }

  const limited = markAsync(function (...args) {
    return promiseOf(() => runOrWait(this, args));
  });
  loads.set(limited, { all, of: (instance) => limitOf(instance).line });
  return limited;
}
