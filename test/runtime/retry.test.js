import { getEventListeners } from "node:events";
import { retry } from "fndeco/runtime";
import { expect, onTestFinished, test, vi } from "vitest";
import { deferred, errorOf, settle, stopTimers, watch } from "./support.js";

/** Throws the number of each attempt, until attempt number `succeedsAt`. */
function flaky(succeedsAt = Infinity) {
  const times = [];
  const run = () => {
    if (times.push(performance.now()) < succeedsAt) throw times.length;
    return "done";
  };
  return { times, run, runAsync: async () => run() };
}

test("attempts counts the first call, and the last error is the call's", async () => {
  expect(retry(flaky(3).run)()).toBe("done");
  expect(errorOf(retry(flaky().run))).toBe(3);
  expect(errorOf(retry({ attempts: 1 })(flaky().run))).toBe(1);
  expect(retry({ attempts: Infinity })(flaky(50_000).run)()).toBe("done");
  await expect(retry(flaky(3).runAsync)()).resolves.toBe("done");
  await expect(retry({ attempts: 5 })(flaky().runAsync)()).rejects.toBe(5);
});

test("a function that throws at one time and rejects at another has one count", async () => {
  const { run, runAsync, times } = flaky();
  const mixed = retry({ attempts: 4 })(() => (times.length === 1 ? runAsync() : run()));
  await expect(mixed()).rejects.toBe(4);
});

test.each([
  [{ delayMs: 10 }, [0, 10, 20, 30]],
  [{ delayMs: 10, factor: 3 }, [0, 10, 40, 130]],
  [{ delayMs: 10, factor: 3, maxDelayMs: 40 }, [0, 10, 40, 80]],
  [{ delayMs: 10, factor: 3, maxDelayMs: 40, jitter: true }, [0, 5, 20, 40]],
  [{ delayMs: (error, attempt) => error * 10 + attempt }, [0, 11, 33, 66]],
  [{ delayMs: (error) => [0, -5, 500, 7][error], maxDelayMs: 40 }, [0, 0, 40, 47]],
  [{ factor: 1e308 }, [0, 0, 0, 0]],
  [{ delayMs: 2 ** 32 }, [0, 2 ** 32, 2 ** 33, 3 * 2 ** 32]],
])("with %o the attempts start at %o, and no wait follows the last", async (options, expected) => {
  stopTimers();
  const random = vi.spyOn(Math, "random").mockReturnValue(0.5);
  onTestFinished(() => random.mockRestore());
  const { times, runAsync } = flaky();
  const failure = retry({ attempts: 4, ...options })(runAsync)().catch(() => performance.now());
  await vi.runAllTimersAsync();
  expect([times, await failure]).toEqual([expected, expected.at(-1)]);
});

test.each(["run", "runAsync"])("%s: when ends it, and onRetry sees each retry", async (kind) => {
  const onRetry = vi.fn();
  const retried = retry({ attempts: 9, when: (error, attempt) => error + attempt < 6, onRetry });
  await expect(async () => retried(flaky()[kind])()).rejects.toBe(3);
  expect(onRetry.mock.calls).toEqual([
    [1, 1, 0],
    [2, 2, 0],
  ]);
});

test("an async function waits for when and onRetry, and fails with their error", async () => {
  await expect(retry({ when: async () => false })(flaky().runAsync)()).rejects.toBe(1);
  await expect(retry({ onRetry: () => Promise.reject("stop") })(flaky().runAsync)()).rejects.toBe(
    "stop",
  );
});

test("a synchronous function cannot wait, and one that returns a promise can", async () => {
  const delayed = retry({ delayMs: 1 });
  expect(delayed(flaky(1).run)).toThrow("run is synchronous, so it cannot wait for delayMs");
  expect(errorOf(delayed(flaky().run))).toMatchObject({ name: "TypeError", cause: 1 });
  expect(retry({ when: async () => false })(flaky().run)).toThrow("a promise from when");
  const { runAsync } = flaky(2);
  await expect(delayed(() => runAsync())()).resolves.toBe("done");
});

test("an abort ends every wait at once, through one listener, and no call starts after it", async () => {
  const advance = stopTimers();
  const controller = new AbortController();
  const { signal } = controller;
  const { times, runAsync } = flaky();
  const retried = retry({ delayMs: 100, signal })(runAsync);
  const calls = Array.from({ length: 20 }, () => retried().catch((error) => error));
  await advance(50);
  expect(getEventListeners(signal, "abort")).toHaveLength(1);

  controller.abort("enough");
  expect(new Set(await Promise.all(calls))).toEqual(new Set(["enough"]));
  await expect(retried()).rejects.toBe("enough");
  expect(errorOf(retry({ signal })(() => {}))).toBe("enough");
  expect([times.length, vi.getTimerCount(), getEventListeners(signal, "abort")]).toEqual([
    20,
    0,
    [],
  ]);
});

test("each call can bring its signal, which keeps no listener", async () => {
  const retried = retry({ delayMs: 1, signal: (signal) => signal })(flaky(2).runAsync);
  const { signal } = new AbortController();
  await expect(retried(AbortSignal.abort("no"))).rejects.toBe("no");
  expect([await retried(signal), await retried()]).toEqual(["done", "done"]);
  expect(getEventListeners(signal, "abort")).toEqual([]);
  await expect(retried("text")).rejects.toThrow("the signal function returned a string");
  expect(retry({ signal: () => "text" })(() => {})).toThrow("returned a string");
});

test("a null signal is none, as in the options of fetch", async () => {
  for (const signal of [null, () => null]) {
    await expect(retry({ signal, delayMs: 1 })(flaky(2).runAsync)()).resolves.toBe("done");
  }
});

test.each(["run", "runAsync"])("%s: no attempt follows an abort from onRetry", async (kind) => {
  const controller = new AbortController();
  const work = flaky();
  const retried = retry({ signal: controller.signal, onRetry: () => controller.abort("stop") });
  await expect(async () => retried(work[kind])()).rejects.toBe("stop");
  expect(work.times).toHaveLength(1);
});

test.each(["when", "onRetry"])(
  "an abort ends the wait for %s, whose late error is dropped",
  async (name) => {
    const controller = new AbortController();
    const callback = deferred();
    const options = { signal: controller.signal, [name]: () => callback.promise };
    const call = watch(retry(options)(flaky().runAsync)());
    await settle();
    controller.abort("enough");
    await settle();
    expect([call, getEventListeners(controller.signal, "abort")]).toEqual([
      { error: "enough" },
      [],
    ]);
    callback.reject(new Error("late"));
    await settle();
  },
);

test.each([NaN, undefined, "5"])(
  "a delayMs function that returns %s ends the call",
  async (delay) => {
    await expect(retry({ delayMs: () => delay })(flaky().runAsync)()).rejects.toMatchObject({
      message: expect.stringContaining("retry: the delayMs function returned"),
      cause: 1,
    });
  },
);

test("a synchronous function cannot have a delayMs function either", () => {
  expect(retry({ delayMs: () => 1 })(flaky(1).run)).toThrow("cannot wait for delayMs");
});
