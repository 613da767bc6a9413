import { namedDecorator } from "./decorator.js";
import { formatName } from "./format.js";
import { isDeclaredAsync, refuseGenerator } from "./function-kind.js";
import { Mutex } from "./mutex.js";
import { aBoolean, checkOptions } from "./options.js";
import { statePerInstance } from "./per-instance.js";
import { chain, fail, isThenable } from "./promises.js";
import type { DecoratorSite } from "./protocols.js";
import { loads, runningHolds } from "./state.js";
import type { Decorator, Returning, Unchecked, UnknownFunction } from "./types.js";
import { describeType, isObject } from "./values.js";
import { Line, queueFull, type QueueOptions, queueRules } from "./waiting/line.js";
import { Relay } from "./waiting/relay.js";
import { signalFinder, type Signals } from "./waiting/signals.js";

export interface Lock<Acquired = unknown> {
  /** Takes the lock, at once or by a promise. `false` means that it was not to be had. */
  acquire(): Acquired;
  release(): unknown;
}

export interface LockedOptions<Kind extends Lock = Lock> extends QueueOptions {
  /** The lock, or a function that finds it from the call's `this`. */
  lock?: Kind | ((instance: Unchecked) => Kind) | undefined;
  /** Says that the function returns a promise although it is not declared `async`. */
  async?: boolean | undefined;
}

type NoPromise = void | null | boolean | number | string | (object & { then?: never });

export interface LockedDecorator extends Decorator {
  (): Decorator;
  (options: LockedOptions<Mutex | Lock<NoPromise>> & { async?: false | undefined }): Decorator;
  /** Only a function that returns a promise can wait for a lock. */
  (options: LockedOptions): Decorator<unknown, Returning<PromiseLike<unknown>>>;
}

/** The lock was not to be had, and the function did not run. */
export class LockBusyError extends Error {
  override readonly name = "LockBusyError";
}

/** Runs each call under a lock, which is held until the call ends or its promise settles. */
export const locked = /* @__PURE__ */ namedDecorator("locked", lockCalls) as LockedDecorator;

/** One acquisition of a lock, shared by the call that made it and the calls that re-entered. */
export interface Hold {
  readonly lock: Lock;
  calls: number;
}

function lockCalls(
  fn: UnknownFunction,
  options: LockedOptions,
  site: DecoratorSite,
): UnknownFunction {
  checkOptions("locked", options, {
    lock: {
      expected: "an object with acquire() and release(), or a function that returns one",
      accepts: (value) => isLock(value) || typeof value === "function",
    },
    async: aBoolean,
    ...queueRules,
  });
  refuseGenerator("locked", fn, "its body would run after the lock is released");
  const { maxWaiting = Infinity } = options;
  const findLock = lockFinder(options.lock, site);
  const findSignals = signalFinder("locked", options.signal);
  const relay = new Relay(fn);
  const all = new Line();
  const lineFor = statePerInstance(() => new Line(all));
  let isAsync = options.async ?? isDeclaredAsync(fn);

  /** Gives what `acquire` does. */
  function acquire(lock: Lock, line: Line, signals: Signals): unknown {
    if (!(lock instanceof Mutex)) {
      // A user's lock cannot be asked whether it is free. If no call is running, the first in line
      // may be about to, and so does not count as waiting.
      if (line.waiting - (line.running > 0 ? 0 : 1) >= maxWaiting) throw queueFull(fn, maxWaiting);
      return lock.acquire();
    }
    if (lock.tryAcquire()) return true;
    if (!isAsync) {
      throw new LockBusyError(
        `${formatName(fn)} is synchronous, so it cannot wait for its lock. ` +
          "If it returns a promise, declare it async or pass { async: true } to locked",
      );
    }
    if (line.waiting >= maxWaiting) throw queueFull(fn, maxWaiting);
    return signals.length > 0 ? lock.acquire(signals) : lock.acquire();
  }

  function guarded(this: unknown, ...args: unknown[]): unknown {
    const fromAbove = relay.receive(this);
    let signals: Signals, lock: Lock, line: Line, outerHold: Hold | undefined, acquired: unknown;
    try {
      signals = findSignals(this, args, fromAbove);
      lock = findLock(this);
      line = lineFor(lock);
      // A synchronous call cannot wait for its own caller, so it shares the caller's hold.
      if (!isAsync) outerHold = runningHolds.find((hold) => hold.lock === lock);
      acquired = outerHold ? true : acquire(lock, line, signals);
    } catch (error) {
      return fail(error, isAsync);
    }

    const call = () => {
      const result = relay.call(this, args, fromAbove);
      isAsync ||= isThenable(result);
      return result;
    };
    const runIfAcquired = (answer: unknown) => {
      if (answer !== false) return runHolding(outerHold ?? { lock, calls: 0 }, line, call);
      return fail(new LockBusyError(`${formatName(fn)} could not get its lock`), isAsync);
    };
    if (!isThenable(acquired)) return runIfAcquired(acquired);
    const giveBack = (answer: unknown) => answer !== false && lock.release();
    return line.wait(signals, acquired, runIfAcquired, giveBack);
  }

  loads.set(guarded, { all, of: (instance) => lineFor(findLock(instance)) });
  return guarded;
}

function runHolding(hold: Hold, line: Line, call: () => unknown): unknown {
  const leave = () => {
    line.count("running", -1);
    return --hold.calls === 0 ? hold.lock.release() : undefined;
  };

  let result;
  line.count("running", 1);
  hold.calls++;
  runningHolds.push(hold);
  try {
    result = call();
  } finally {
    runningHolds.pop();
    if (!isThenable(result)) leave();
  }
  if (!isThenable(result)) return result;

  return chain(
    result,
    async (value) => {
      await leave();
      return value;
    },
    async (error) => {
      await leave();
      throw error;
    },
  );
}

function lockFinder(lock: LockedOptions["lock"], site: DecoratorSite): (instance: unknown) => Lock {
  if (isLock(lock)) return () => lock;
  if (lock) {
    return (instance) => {
      const found = lock(instance);
      if (isLock(found)) return found;
      throw new TypeError(`locked: the lock function returned ${describeType(found)}, not a lock`);
    };
  }
  // The `this` of a function or a static method is a module or a subclass: no state of its own.
  if (site.kind === "function" || site.static) return lockFinder(new Mutex(), site);
  return statePerInstance(() => new Mutex());
}

function isLock(value: unknown): value is Lock {
  if (!isObject(value)) return false;
  const { acquire, release } = value as Partial<Lock>;
  return typeof acquire === "function" && typeof release === "function";
}
