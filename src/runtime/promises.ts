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
  onValue: (value: unknown) => unknown,
  onError?: (error: unknown) => unknown,
): Promise<unknown> {
  if (!(thenable instanceof Promise)) return Promise.resolve(thenable).then(onValue, onError);

  const chained = thenable.then(onValue, onError);
  // Keeps additions such as `promise.cancel`. Symbols stay behind: Node tracks promises with them.
  for (const key of Object.keys(thenable)) {
    if (!(key in chained)) Reflect.set(chained, key, Reflect.get(thenable, key));
  }
  return chained;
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
  const fail = (error: unknown) => {
    report(error, true);
    throw error;
  };

  let result;
  try {
    result = call();
  } catch (error) {
    return fail(error);
  }
  return isThenable(result) ? chain(result, succeed, fail) : succeed(result);
}
