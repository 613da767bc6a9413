import { AsyncLocalStorage } from "node:async_hooks";
import fc from "fast-check";
import { concurrency, debounce, Mutex, rateLimit, throttle } from "fndeco/runtime";
import { expect, test } from "vitest";
import { deferred, settle } from "./support.js";

const step = fc.oneof(
  fc.record({ call: fc.constantFrom("waits", "waits", "throws") }),
  fc.record({ end: fc.constantFrom("resolve", "reject"), which: fc.nat() }),
  // Single ticks put a new call between a place being handed over and being used.
  fc.record({ ticks: fc.nat(4) }),
);

async function checkQueue(script, max, decorate) {
  const started = [];
  const running = [];
  let most = 0;
  const limited = decorate((index, kind) => {
    started.push(index);
    if (kind === "throws") throw new Error();
    most = Math.max(most, running.push(deferred()));
    return running.at(-1).promise;
  });
  const calls = [];
  for (const { call, end, which, ticks = 0 } of script) {
    if (call) calls.push(limited(calls.length, call).catch(() => {}));
    if (end) running.splice(which % running.length, 1)[0]?.[end]();
    for (let tick = 0; tick < ticks; tick++) await null;
  }
  for (await settle(); running.length > 0; await settle()) {
    if (started.length < calls.length) expect(running).toHaveLength(max);
    running.splice(0).forEach((work) => work.reject());
  }
  expect(started).toEqual([...calls.keys()]);
  expect(most).toBeLessThanOrEqual(max);
  await Promise.all(calls);
}

const scripts = fc.array(step, { maxLength: 50, size: "max" });

test("calls start in order, fill the limit and never pass it, and none is stuck", async () => {
  const property = (script, max) => checkQueue(script, max, concurrency({ max }));
  await fc.assert(fc.asyncProperty(scripts, fc.integer({ min: 1, max: 4 }), property), {
    seed: 1,
    numRuns: 300,
  });
});

test("the same holds for Mutex.run", async () => {
  const mutex = new Mutex();
  const exclusive =
    (fn) =>
    (...args) =>
      mutex.run(() => fn(...args));
  await fc.assert(
    fc.asyncProperty(scripts, (script) => checkQueue(script, 1, exclusive)),
    { seed: 1 },
  );
  expect([await mutex.run(() => 1), mutex.isLocked]).toEqual([1, false]);
});

test("every this shares the limit unless perInstance is set", () => {
  const startsOf = (perInstance) => {
    let starts = 0;
    const limited = concurrency({ max: 1, perInstance })(() => new Promise(() => starts++));
    const [one, other] = [{ limited }, { limited }];
    [one, one, other].forEach((each) => each.limited());
    return starts;
  };
  expect([startsOf(false), startsOf(true)]).toEqual([1, 2]);
});

test.each([
  ["concurrency", concurrency({ max: 1 })],
  ["rateLimit", rateLimit({ windowMs: 1, wait: true })],
  ["debounce", debounce({ waitMs: 1 })],
  ["throttle", throttle({ waitMs: 1 })],
])("under %s a call that waited runs in its own async context", async (_, decorate) => {
  const storage = new AsyncLocalStorage();
  const isOwn = decorate((id) => storage.getStore() === id);
  const calls = [1, 2, 3].map((id) => storage.run(id, isOwn, id));
  expect(await Promise.all(calls)).toEqual([true, true, true]);
});
