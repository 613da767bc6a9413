import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { onTestFinished, vi } from "vitest";

/** Lets every promise callback that can run, run. */
export const settle = () => setImmediate();

export function deferred() {
  const controls = {};
  controls.promise = new Promise((resolve, reject) => Object.assign(controls, { resolve, reject }));
  return controls;
}

/** Stops `performance.now()` for this test, and returns the function that moves it on. */
export function stopClock() {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => vi.useRealTimers());
  return (milliseconds) => vi.advanceTimersByTime(milliseconds);
}

/** Stops the timers too. The function that it returns also runs the promise callbacks on the way. */
export function stopTimers() {
  vi.useFakeTimers({ toFake: ["performance", "setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  return (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
}

/** Collects the arguments of each call to one method of the console, for this test. */
export function captureConsole(method) {
  const spy = vi.spyOn(console, method).mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy.mock.calls;
}

export function errorOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("Expected the call to throw");
}

export function revokedProxy() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

export async function collectGarbage() {
  setFlagsFromString("--expose-gc");
  // A WeakRef holds its target until the current job ends.
  await settle();
  runInNewContext("gc")();
  await settle();
}

/** Resolves after `ms` on whichever clock is installed. */
export const delay = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Handles `promise`, and gives an object that has its `value` or `error` once it has settled. */
export function watch(promise) {
  const outcome = {};
  promise.then(
    (value) => Object.assign(outcome, { value }),
    (error) => Object.assign(outcome, { error }),
  );
  return outcome;
}

/** An async function that takes `ms`, and the list of its starts as "argument@time". */
export function slowWork(ms) {
  const starts = [];
  async function work(id) {
    starts.push(`${id}@${performance.now()}`);
    await delay(ms);
    return id;
  }
  return { work, starts };
}

/** Applies `decorators` as they would stand above `fn`. */
export const stack = (decorators, fn) => decorators.reduceRight((below, each) => each(below), fn);
