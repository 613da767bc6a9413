// The decorators on the fake clock of a user's tests.
import { debounce, memoize, rateLimit, throttle, timeout } from "fndeco/runtime";
import { describe, expect, test, vi } from "vitest";
import { stopTimers, watch } from "./support.js";

/** Each sets up a wait of 100 ms, and returns the function that says whether it has ended. */
const waits = {
  debounce(run) {
    debounce({ waitMs: 100 })(run)();
    return () => run.mock.calls.length === 1;
  },
  throttle(run) {
    [1, 2].forEach(throttle({ waitMs: 100 })(run));
    return () => run.mock.calls.length === 2;
  },
  "a leading throttle"(run) {
    const throttled = throttle({ waitMs: 100, trailing: false })(run);
    throttled();
    return () => (throttled(), run.mock.calls.length === 2);
  },
  rateLimit(run) {
    [1, 2].forEach(rateLimit({ windowMs: 100, wait: true })(run));
    return () => run.mock.calls.length === 2;
  },
  memoize(run) {
    const memoized = memoize({ ttlMs: 100 })(run);
    memoized();
    return () => !memoized.cache.has();
  },
  timeout() {
    const slow = () => (vi.advanceTimersByTime(30), new Promise(() => {}));
    const call = watch(timeout({ ms: 130 })(slow)());
    return () => "error" in call;
  },
};

test.each(Object.entries(waits))("%s waits exactly its time, from any start", async (_, begin) => {
  const wrongStarts = [];
  for (let step = 1; step < 200; step++) {
    const advance = stopTimers();
    vi.advanceTimersByTime(step * 0.37);
    const hasEnded = begin(vi.fn());
    await advance(99);
    const isEarly = hasEnded();
    await advance(1);
    if (isEarly || !hasEnded()) wrongStarts.push(step);
    vi.useRealTimers();
  }
  expect(wrongStarts).toEqual([]);
});

describe.each([
  ["a fresh clock", 5000, () => (vi.useRealTimers(), stopTimers())],
  ["a fresh clock that shows the same time", 0, () => (vi.useRealTimers(), stopTimers())],
  ["a clock that was reset", 5000, () => vi.clearAllTimers()],
])("on %s", (_, earlierMs, renewClock) => {
  test.each([
    ["throttle", throttle({ waitMs: 100 })],
    ["a leading debounce", debounce({ waitMs: 100, leading: true })],
    ["rateLimit", rateLimit({ windowMs: 100, wait: true })],
    ["memoize with ttlMs", memoize({ ttlMs: 100, key: () => 1 })],
  ])("%s does not wait for the old one", async (_, decorate) => {
    await stopTimers()(earlierMs);
    const run = vi.fn();
    const decorated = decorate(run);
    decorated("old");
    decorated("left waiting");
    renewClock();
    decorated("new");
    expect(run.mock.calls).toEqual([["old"], ["new"]]);
    await decorated.flush?.();
    decorated("too soon");
    expect(run).toHaveBeenCalledTimes(2);
  });
});

test("a new view of the same clock, or a spy on it, lifts no limit", () => {
  stopTimers();
  const limited = rateLimit({ windowMs: 100 })(() => {});
  limited();
  const clock = performance;
  globalThis.performance = { now: clock.now };
  expect(limited).toThrow("try again in 100 ms");
  vi.spyOn(performance, "now");
  expect(limited).toThrow("try again in 100 ms");
  globalThis.performance = clock;
});
