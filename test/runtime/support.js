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
