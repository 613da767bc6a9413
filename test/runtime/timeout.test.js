import { timeout, TimeoutError } from "fndeco/runtime";
import { expect, test, vi } from "vitest";
import { deferred, stopTimers } from "./support.js";

test.each([100, 2 ** 32])("rejects after %d ms, counted from the start of the call", async (ms) => {
  const advance = stopTimers();
  const onError = vi.fn();
  timeout({ ms })(function load() {
    vi.advanceTimersByTime(30);
    return deferred().promise;
  })().catch(onError);
  await advance(ms - 31);
  expect(onError).not.toHaveBeenCalled();
  await advance(1);
  const [[error]] = onError.mock.calls;
  expect(error).toBeInstanceOf(TimeoutError);
  expect(error).toMatchObject({ ms, message: `load did not finish in ${ms} ms` });
});

test.each(["resolve", "reject"])("the timer stops when the work ends by %s", async (end) => {
  stopTimers();
  const work = deferred();
  const call = timeout({ ms: 100 })(() => work.promise)();
  expect(vi.getTimerCount()).toBe(1);
  work[end]("outcome");
  await expect(call)[`${end}s`].toBe("outcome");
  expect(vi.getTimerCount()).toBe(0);
});

test("a synchronous result, or no limit, needs no timer", () => {
  stopTimers();
  timeout({ ms: Infinity })(() => deferred().promise)();
  expect([timeout({ ms: 1 })(() => 1)(), vi.getTimerCount()]).toEqual([1, 0]);
});

test("the error's stack leads to the caller, also to one that does not await", async () => {
  const load = timeout({ ms: 1 })(() => deferred().promise);
  function placeOrder() {
    return load();
  }
  const { stack } = await placeOrder().catch((error) => error);
  expect(stack).toContain("at placeOrder");
});
