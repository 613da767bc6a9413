import { cacheOf, memoize } from "fndeco/runtime";
import { expect, test } from "vitest";
import { collectGarbage, deferred, stopClock } from "./support.js";

test.each([[[]], [[1]], [[-0]], [[new (class {})()]], [[{ a: [1] }, 2]]])(
  "has and delete find the call with %o, and no other",
  (args) => {
    const memoized = memoize(() => ({}));
    const { has, delete: forget } = memoized.cache;
    const result = memoized(...args);
    memoized(0);
    expect([has(...args), forget(...args), has(...args), forget(...args)]).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(memoized.cache).toMatchObject({ size: 1, hits: 0, misses: 2 });
    expect(memoized(...args)).not.toBe(result);
  },
);

test("they go through the key function, with the instance as this", () => {
  function key(name) {
    return this.prefix + name.toLowerCase();
  }
  const owner = { prefix: "", find: memoize({ key })(() => 1) };
  owner.find("a");
  expect([owner, { prefix: "" }].map((each) => cacheOf(owner.find, each).delete("A"))).toEqual([
    true,
    false,
  ]);
});

test("has is no use of a result, and neither sees an expired one", () => {
  const advance = stopClock();
  const memoized = memoize({ maxSize: 2, ttlMs: 10 })((n) => n);
  const { cache } = memoized;
  [memoized(1), memoized(2), cache.has(1), memoized(3)].join();
  expect([cache.has(1), cache.has(2), cache.maxSize]).toEqual([false, true, 2]);
  advance(10);
  expect([cache.delete(2), cache.has(3)]).toEqual([false, false]);
});

test.each(["resolve", "reject"])(
  "a deleted pending call may %s, and leaves its successor",
  async (end) => {
    const [first, second] = [deferred(), deferred()];
    const work = [first, second];
    const load = memoize({ ttlMs: 600_000 })(() => work.shift().promise);
    const stale = load();
    expect([load.cache.has(), load.cache.delete()]).toEqual([true, true]);
    load();
    second.resolve("fresh");
    first[end]("stale");
    await expect(stale)[`${end}s`].toBe("stale");
    expect([await load(), load.cache.size]).toEqual(["fresh", 1]);
  },
);

test("ttlMs: 0 shares a pending promise, and holds on to no result", async () => {
  const [load, make] = [async () => ({}), () => ({})].map((fn) => memoize({ ttlMs: 0 })(fn));
  expect(load() === load()).toBe(true);
  const results = [new WeakRef(await load()), new WeakRef(make())];
  await collectGarbage();
  expect(results.map((result) => result.deref())).toEqual([undefined, undefined]);
  expect([load.cache.size, make.cache.size]).toEqual([0, 0]);
});

test("maxSize: 0 keeps nothing, not even a pending call", () => {
  const load = memoize({ maxSize: 0 })(async () => {});
  expect(load() === load()).toBe(false);
  expect(load.cache).toMatchObject({ size: 0, maxSize: 0, hits: 0, misses: 2 });
  expect(memoize(() => {}).cache.maxSize).toBe(Infinity);
});

test("an async function can call itself with the same key once it has deleted that", async () => {
  let runs = 0;
  const load = memoize(async (id) => {
    await null;
    if (++runs > 1) return id;
    load.cache.delete(id);
    return load(id);
  });
  expect([await load(7), await load(7), runs]).toEqual([7, 7, 2]);
});
