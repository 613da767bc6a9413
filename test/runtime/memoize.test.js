import { AsyncLocalStorage } from "node:async_hooks";
import { inspect } from "node:util";
import { cacheOf, logged, memoize } from "fndeco/runtime";
import { describe, expect, test, vi } from "vitest";
import { collectGarbage, deferred, stopClock } from "./support.js";

/** Returns a memoized function, and the list of arguments for which it really ran. */
function recording(options, compute = (value) => value) {
  const ran = [];
  return [memoize(options)((value) => (ran.push(value), compute(value))), ran];
}

/** Returns a memoized function, and a handle on the promise of each time that it really ran. */
function pending(options) {
  const runs = [];
  return [memoize(options)(() => (runs.push(deferred()), runs.at(-1).promise)), runs];
}

test("recursion is linear", () => {
  const fib = memoize((n) => (n < 2 ? n : fib(n - 1) + fib(n - 2)));
  expect(fib(70)).toBe(190392490709135);
  expect(fib.cache).toMatchObject({ size: 71, hits: 68, misses: 71 });
});

test("remembers undefined", () => {
  const [memoized, ran] = recording({}, () => undefined);
  expect([memoized(1), memoized(1), ran]).toEqual([undefined, undefined, [1]]);
});

test("does not remember a throw", () => {
  const [parse, ran] = recording({}, JSON.parse);
  expect(() => parse("{")).toThrow(SyntaxError);
  expect(() => parse("{")).toThrow(SyntaxError);
  expect([ran.length, parse.cache.size]).toEqual([2, 0]);
});

test.each([[1], [{ n: 1 }]])("a call that re-enters with %j again leaves one entry", (argument) => {
  let depth = 0;
  const memoized = memoize({ maxSize: 2 })((value) => (depth++ ? "inner" : `${memoized(value)}!`));
  expect([memoized(argument), memoized(argument), memoized.cache.size]).toEqual([
    "inner!",
    "inner!",
    1,
  ]);
});

describe("cache", () => {
  test("clear forgets every this and the statistics, and works detached", () => {
    const [memoized, ran] = recording();
    const owner = { memoized };
    const { cache } = memoized;
    const callAll = () => [memoized(1), memoized(1), owner.memoized(2)];
    callAll();
    expect(inspect(cache)).toBe("{ size: 2, hits: 1, misses: 2 }");
    const { clear } = cache;
    clear();
    expect(cache).toMatchObject({ size: 0, hits: 0, misses: 0 });
    callAll();
    expect(ran).toEqual([1, 2, 1, 2]);
  });

  test("a result that was being computed during clear is not kept", () => {
    const [memoized, ran] = recording({}, () => memoized.cache.clear());
    memoized(1);
    memoized(1);
    expect([ran, memoized.cache.size]).toEqual([[1, 1], 0]);
  });

  test("the outer of two caches shows, and cacheOf finds it under other layers", () => {
    const inner = memoize(() => 1);
    const outer = memoize(inner);
    expect(outer.cache).not.toBe(inner.cache);
    expect(cacheOf(logged(outer))).toBe(outer.cache);
    expect(() => cacheOf(() => {})).toThrow("cacheOf expects a memoized function");
  });
});

describe("this", () => {
  const createSelf = (options) =>
    memoize(options)(function () {
      return { self: this };
    });

  test("each has its own results, be it an object or a primitive", () => {
    const self = createSelf();
    const receivers = [undefined, null, 0, -0, "0", NaN, Symbol(), {}, {}, () => {}];
    const results = receivers.map((receiver) => self.call(receiver, 1));
    receivers.forEach((receiver, index) => {
      expect(results[index].self).toBe(receiver);
      expect(self.call(receiver, 1)).toBe(results[index]);
    });
  });

  test("objects have a size bound each, and primitives one together", () => {
    const self = createSelf({ maxSize: 2 });
    const owners = [{}, {}];
    for (let n = 0; n < 10; n++) for (const receiver of [...owners, n]) self.call(receiver, n);
    expect(self.cache.size).toBe(6);
  });

  test.each([{}, { maxSize: 5, ttlMs: 1e6 }])(
    "is not kept alive with %j, even by a result or argument that points at it",
    async (options) => {
      const self = createSelf(options);
      const kept = {};
      self.call(kept);
      const dropped = ((instance) => new WeakRef(self.call(instance, instance).self))(
        new (class {})(),
      );
      expect(self.cache.size).toBe(2);

      await collectGarbage();
      expect(dropped.deref()).toBeUndefined();
      await vi.waitFor(() => expect(self.cache.size).toBe(1), { timeout: 30_000 });
      expect(self.call(kept).self).toBe(kept);
    },
  );
});

describe("maxSize", () => {
  test("evicts the least recently used", () => {
    const [memoized, ran] = recording({ maxSize: 2 });
    for (const key of "abacab") memoized(key);
    expect([ran.join(""), memoized.cache.size]).toEqual(["abcb", 2]);
  });

  test("lets go of evicted arguments and results", async () => {
    const memoized = memoize({ maxSize: 6 })((token) => ({ token }));
    const tokens = Array.from({ length: 20 }, () => {
      const token = new (class {})();
      // Two keys that begin alike: the part that they share must go too.
      memoized(token, 1);
      memoized(token, 2);
      return new WeakRef(token);
    });
    await collectGarbage();
    expect(tokens.filter((token) => token.deref())).toHaveLength(3);
    expect(memoized.cache.size).toBe(6);
  });
});

describe("ttlMs", () => {
  test("a result expires on time, however often it is used", () => {
    const advance = stopClock();
    const [memoized, ran] = recording({ ttlMs: 100 });
    memoized(1);
    advance(99);
    memoized(1);
    expect(ran).toEqual([1]);
    advance(1);
    memoized(1);
    expect([ran, memoized.cache.size]).toEqual([[1, 1], 1]);
  });

  test("expired results go although nobody asks for them again", () => {
    const advance = stopClock();
    const [memoized] = recording({ ttlMs: 10 });
    const owner = { memoized };
    for (let n = 0; n < 100; n++) {
      advance(1);
      owner.memoized({ n });
    }
    expect(memoized.cache.size).toBe(10);
  });

  test("an expired result makes room before a live one is evicted", () => {
    const advance = stopClock();
    const [memoized, ran] = recording({ ttlMs: 100, maxSize: 2 });
    memoized("a");
    advance(60);
    memoized("b");
    memoized("a");
    advance(60);
    memoized("c");
    memoized("b");
    expect(ran).toEqual(["a", "b", "c"]);
    advance(100);
    expect(memoized.cache.size).toBe(0);
  });

  test("counts from when the promise is fulfilled", async () => {
    const advance = stopClock();
    const [load, runs] = pending({ ttlMs: 100 });
    const promise = load();
    advance(500);
    expect(load()).toBe(promise);
    runs[0].resolve();
    await promise;
    advance(99);
    expect(load()).toBe(promise);
    advance(1);
    expect(load()).not.toBe(promise);
  });
});

describe("maxPendingMs", () => {
  test("a promise that does not settle is shared no longer, and its late result not kept", async () => {
    const advance = stopClock();
    const [load, runs] = pending({ maxPendingMs: 100 });
    const [stuck, late] = [load("stuck"), load("late")];
    advance(99);
    expect(load("stuck")).toBe(stuck);
    advance(1);
    runs[1].resolve("late");
    expect([await late, load.cache.size]).toEqual(["late", 0]);
    expect(load("stuck")).not.toBe(stuck);
  });

  test.each([undefined, 100, 500])(
    "a result in time is kept for its ttlMs of %s",
    async (ttlMs) => {
      const advance = stopClock();
      const [load, runs] = pending({ maxPendingMs: 100, ttlMs });
      const promise = load();
      advance(50);
      runs[0].resolve();
      await promise;
      advance((ttlMs ?? 1000) - 1);
      expect(load()).toBe(promise);
      advance(1);
      expect(load.cache.has()).toBe(ttlMs === undefined);
    },
  );
});

describe("promises", () => {
  test("an entry does not keep its first caller's async context alive", async () => {
    const storage = new AsyncLocalStorage();
    const load = memoize(async () => "loaded");
    const request = storage.run({}, () => (load(), new WeakRef(storage.getStore())));
    await collectGarbage();
    expect([request.deref(), await load(), load.cache.hits]).toEqual([undefined, "loaded", 1]);
  });

  test("concurrent calls share one", async () => {
    const [load, runs] = pending();
    const promise = load({ id: 1 });
    expect(load({ id: 1 })).toBe(promise);
    runs[0].resolve("done");
    expect([await promise, await load({ id: 1 }), runs.length]).toEqual(["done", "done", 1]);
  });

  test("a rejection is forgotten before any caller sees it", async () => {
    const [load, runs] = pending();
    const retried = load(1).catch(() => load(1));
    runs[0].reject(new Error("down"));
    await vi.waitFor(() => runs[1].resolve("up"));
    expect(await retried).toBe("up");
  });

  test.each([
    ["clear", (load) => load.cache.clear()],
    ["eviction", (load) => load("other")],
  ])("a rejection that comes after %s spares the newer entry", async (_, drop) => {
    const [load, runs] = pending({ maxSize: 1 });
    const older = load([1]);
    drop(load);
    const newer = load([1]);
    runs[0].reject(new Error("late"));
    await expect(older).rejects.toThrow("late");
    expect(load([1])).toBe(newer);
    expect(load.cache.size).toBe(1);
  });

  test("a thenable that rejects at once is forgotten too", async () => {
    const [load, ran] = recording({}, () => ({ then: (_, reject) => reject(new Error("no")) }));
    await expect(load(1)).rejects.toThrow("no");
    await expect(load(1)).rejects.toThrow("no");
    expect(ran).toEqual([1, 1]);
  });
});
