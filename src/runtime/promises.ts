import { isObject } from "./values.js";

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  try {
    return isObject(value) && typeof (value as PromiseLike<unknown>).then === "function";
  } catch {
    // A revoked or strict proxy throws when asked, and is still a fine result.
    return false;
  }
}

/**
 * `thenable.then(…)`, for a wrapper to return in its place. Returning the original would hide an
 * unhandled rejection, since the wrapper has handled it, and would run a lazy thenable twice.
 */
export function chain(
  thenable: PromiseLike<unknown>,
  onValue: ((value: unknown) => unknown) | undefined,
  onError?: (error: unknown) => unknown,
): Promise<unknown> {
  if (!(thenable instanceof Promise)) return Promise.resolve(thenable).then(onValue, onError);

  return withAdditionsOf(thenable, thenable.then(onValue, onError));
}

/** Keeps additions such as `promise.cancel`. Symbols stay behind: Node tracks promises with them. */
function withAdditionsOf(source: object, promise: Promise<unknown>): Promise<unknown> {
  for (const key of Object.keys(source)) {
    if (!(key in promise)) Reflect.set(promise, key, Reflect.get(source, key));
  }
  return promise;
}

/** `thenable.finally(…)`, in the manner of `chain`. */
export function onSettled(thenable: PromiseLike<unknown>, callback: () => void): Promise<unknown> {
  return observe(() => thenable, callback) as Promise<unknown>;
}

/** The first to settle, in the class of `promise`. The loser's rejection counts as handled. */
export function race(promise: Promise<unknown>, rival: Promise<unknown>): Promise<unknown> {
  const Class = promise.constructor as PromiseConstructor;
  return withAdditionsOf(promise, Class.race([promise, rival]));
}

/** Runs `call` now, and gives its result or error as a promise: its own, if it returns one. */
export function promiseOf(call: () => unknown): Promise<unknown> {
  try {
    const result = call();
    return isThenable(result) && result instanceof Promise ? result : Promise.resolve(result);
  } catch (error) {
    return Promise.reject(error);
  }
}

/** Fails as the function would. A caller that writes `f().catch(…)` would miss a throw. */
export function fail(error: unknown, isAsync: boolean): Promise<never> {
  if (isAsync) return Promise.reject(error);
  throw error;
}

export interface Deferred {
  promise: Promise<unknown>;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export function deferred(): Deferred {
  const result = {} as Deferred;
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

/** Runs `call` and reports its result or error: at once, or when a returned promise settles. */
export function observe(
  call: () => unknown,
  report: (outcome: unknown, failed: boolean) => void,
): unknown {
  const succeed = (value: unknown) => {
    report(value, false);
    return value;
  };
  const rethrow = (error: unknown) => {
    report(error, true);
    throw error;
  };

  let result;
  try {
    result = call();
  } catch (error) {
    return rethrow(error);
  }
  return isThenable(result) ? chain(result, succeed, rethrow) : succeed(result);
}
