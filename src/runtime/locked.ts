import { namedDecorator } from "./decorator.js";
import { formatName } from "./format.js";
import { isDeclaredAsync, refuseGenerator } from "./function-kind.js";
import { Mutex } from "./mutex.js";
import { aBoolean, checkOptions } from "./options.js";
import { statePerInstance } from "./per-instance.js";
import { chain, fail, isThenable } from "./promises.js";
import type { DecoratorSite } from "./protocols.js";
import { runningHolds } from "./state.js";
import type { Decorator, Returning, Unchecked, UnknownFunction } from "./types.js";
import { describeType, isObject } from "./values.js";

export interface Lock<Acquired = unknown> {
  /** Takes the lock, at once or by a promise. `false` means that it was not to be had. */
  acquire(): Acquired;
  release(): unknown;
}

export interface LockedOptions<Kind extends Lock = Lock> {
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
  });
  refuseGenerator("locked", fn, "its body would run after the lock is released");
  const findLock = lockFinder(options.lock, site);
  let isAsync = options.async ?? isDeclaredAsync(fn);

  return function (...args) {
    const lock = findLock(this);
    const call = () => {
      const result = Reflect.apply(fn, this, args);
      isAsync ||= isThenable(result);
      return result;
    };
    const runIfAcquired = (acquired: unknown) => {
      if (acquired !== false) return runHolding({ lock, calls: 0 }, call);
      return fail(new LockBusyError(`${formatName(fn)} could not get its lock`), isAsync);
    };

    // A synchronous call cannot wait for its own caller, so it shares the caller's hold.
    const outerHold = isAsync ? undefined : runningHolds.find((hold) => hold.lock === lock);
    if (outerHold) return runHolding(outerHold, call);

    if (lock instanceof Mutex) {
      if (lock.tryAcquire()) return runIfAcquired(true);
      if (!isAsync) {
        throw new LockBusyError(
          `${formatName(fn)} is synchronous, so it cannot wait for its lock. ` +
            "If it returns a promise, declare it async or pass { async: true } to locked",
        );
      }
    }
    const acquired = lock.acquire();
    return isThenable(acquired)
      ? Promise.resolve(acquired).then(runIfAcquired)
      : runIfAcquired(acquired);
  };
}

function runHolding(hold: Hold, call: () => unknown): unknown {
  const leave = () => (--hold.calls === 0 ? hold.lock.release() : undefined);

  let result;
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
