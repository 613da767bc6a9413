// What every ready-made decorator promises.
import { execFileSync } from "node:child_process";
import {
  concurrency,
  debounce,
  ensure,
  locked,
  logged,
  memoize,
  Mutex,
  rateLimit,
  retry,
  throttle,
  timed,
  timeout,
  unwrap,
} from "fndeco/runtime";
import { describe, expect, test } from "vitest";
import { errorOf, revokedProxy } from "./support.js";

const sink = () => {};
const decorators = {
  memoize,
  logged: logged({ sink }),
  timed: timed({ sink }),
  rateLimit: rateLimit({ calls: 100, windowMs: 1000 }),
  ensure: ensure(() => true),
  locked,
  retry,
  timeout: timeout({ ms: 600_000 }),
};
/** These make every call return a promise. */
const promising = {
  debounce: debounce({ waitMs: 0, leading: true }),
  throttle: throttle({ waitMs: 0 }),
  concurrency: concurrency({ max: 1 }),
  waitingRateLimit: rateLimit({ calls: 100, windowMs: 1000, wait: true }),
};

describe.each(Object.entries(decorators))("%s", (_, decorate) => {
  test("passes on this and exactly the arguments, and stays synchronous", () => {
    const decorated = decorate(function (...args) {
      return { self: this, args };
    });
    const self = {};
    expect(decorated.call(self, 1, undefined).self).toBe(self);
    expect(decorated.call(5, 1, undefined)).toStrictEqual({ self: 5, args: [1, undefined] });
    expect(decorated()).toStrictEqual({ self: undefined, args: [] });
  });

  test("keeps name and length, takes a frozen function, and can be unwrapped", () => {
    const add = (a, b) => a + b;
    const decorated = decorate(Object.freeze(add));
    expect([decorated.name, decorated.length, decorated(1, 2)]).toEqual(["add", 2, 3]);
    expect(unwrap(decorated)).toBe(add);
  });

  test("keeps the properties of inner layers live", () => {
    const inner = Object.assign(() => ++inner.calls, { calls: 0 });
    const decorated = decorate(inner);
    decorated();
    expect(decorated.calls).toBe(1);
  });

  test("passes on the very error, thrown or rejected", async () => {
    const error = new Error("no");
    const fail = () => {
      throw error;
    };
    expect(errorOf(decorate(fail))).toBe(error);
    await expect(decorate(async () => fail())()).rejects.toBe(error);
  });

  test("starts an async function at once", async () => {
    let started = false;
    const promise = decorate(async () => (started = true))();
    expect(started).toBe(true);
    await expect(promise).resolves.toBe(true);
  });

  test("runs a lazy thenable once", async () => {
    let runs = 0;
    const query = { then: (resolve) => void resolve(++runs) };
    expect(await decorate(() => query)()).toBe(1);
    expect(runs).toBe(1);
  });

  test("keeps a promise's class and added properties", async () => {
    class Task extends Promise {}
    const cancel = () => {};
    const task = decorate(() => Object.assign(Task.resolve(1), { cancel }))();
    expect([task instanceof Task, task.cancel, await task]).toEqual([true, cancel, 1]);
  });

  test("takes and returns a value that throws on every touch", () => {
    const proxy = revokedProxy();
    expect(decorate((value) => value)(proxy) === proxy).toBe(true);
  });
});

describe.each(Object.entries(promising))("%s", (_, decorate) => {
  test("passes on this and the arguments, keeps name and length, and can be unwrapped", async () => {
    function describeCall(a, b) {
      return [this, a, b];
    }
    const decorated = decorate(Object.freeze(describeCall));
    expect([decorated.name, decorated.length]).toEqual(["describeCall", 2]);
    expect(unwrap(decorated)).toBe(describeCall);
    await expect(decorated.call(5, 1, 2)).resolves.toEqual([5, 1, 2]);
  });

  test("turns a throw into a rejection with the very error", async () => {
    const error = new Error("no");
    const fail = decorate(() => {
      throw error;
    });
    await expect(fail()).rejects.toBe(error);
  });

  test("counts as async to the layers above", async () => {
    const exclusive = locked(decorate((n) => n));
    const lock = new Mutex();
    lock.tryAcquire();
    const waiting = locked({ lock })(decorate((n) => n))(2);
    lock.release();
    expect([await exclusive(1), await waiting]).toEqual([1, 2]);
  });
});

test("all stack in either order, and the cache shows on top", async () => {
  for (const layers of [Object.values(decorators), Object.values(decorators).reverse()]) {
    const stacked = layers.reduce(
      (fn, decorate) => decorate(fn),
      async (n) => n * 2,
    );
    expect(await Promise.all([stacked(1), stacked(1), stacked(2)])).toEqual([2, 2, 4]);
    expect(stacked.cache).toMatchObject({ size: 2, hits: 1, misses: 2 });
  }
});

test("a rejection that nobody handles is reported once, no other is, and no timer stays", () => {
  const program = `
    import { concurrency, debounce, ensure, locked, logged, memoize, rateLimit, retry, throttle,
      timed, timeout } from "fndeco/runtime";
    process.on("unhandledRejection", (reason) => console.log(reason));
    const sink = () => {};
    const all = { memoize, logged: logged({ sink }), timed: timed({ sink }), locked,
      rateLimit: rateLimit({ windowMs: 1 }), ensure: ensure(1), retry, timeout: timeout({ ms: 600_000 }),
      debounce: debounce({ waitMs: 0 }), throttle: throttle({ waitMs: 600_000 }),
      concurrency: concurrency({ max: 1 }), waitingRateLimit: rateLimit({ windowMs: 600_000, wait: true }) };
    timeout({ ms: 1 })(() => new Promise((_, reject) => setTimeout(reject, 20, "late")))().catch(() => {});
    const cancelled = debounce({ waitMs: 600_000 })(() => {});
    cancelled();
    cancelled.cancel();
    for (const [name, decorate] of Object.entries(all)) {
      decorate(() => Promise.reject(name))();
      decorate(() => Promise.reject("handled"))().catch(() => {});
    }`;
  const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", program], {
    cwd: import.meta.dirname,
    encoding: "utf8",
    timeout: 120_000,
  });
  expect(printed.trim().split("\n").sort()).toEqual(
    Object.keys({ ...decorators, ...promising }).sort(),
  );
});

test.each([
  ["maxSize must be a whole number of at least 0, but is -1", memoize, { maxSize: -1 }],
  ["maxSize must be a whole number of at least 0, but is 1.5", memoize, { maxSize: 1.5 }],
  ["maxSize must be a whole number of at least 0, but is a string", memoize, { maxSize: "5" }],
  ["ttlMs must be a number of milliseconds, 0 or more, but is NaN", memoize, { ttlMs: NaN }],
  ["ttlMs must be a number of milliseconds, 0 or more, but is -1", memoize, { ttlMs: -1 }],
  ["memoize: key must be a function, but is null", memoize, { key: null }],
  ['memoize has no option "max", only { maxSize, ttlMs, maxPendingMs, key }', memoize, { max: 5 }],
  ["logged: sink must be a function, but is an object", logged, { sink: console }],
  ["logged: format must be a function", logged, { format: "json" }],
  ["timed: sink must be a function", timed, { sink: true }],
  ["windowMs must be a number of milliseconds above 0, but is undefined", rateLimit, { calls: 1 }],
  ["rateLimit: calls must be a whole number", rateLimit, { calls: 0, windowMs: 1 }],
  ["perInstance must be true or false", rateLimit, { windowMs: 1, perInstance: 1 }],
  ["rateLimit: wait must be true or false", rateLimit, { windowMs: 1, wait: 100 }],
  ["retry: attempts must be a whole number of at least 1, but is 0", retry, { attempts: 0 }],
  ['retry has no option "retries"', retry, { retries: 2 }],
  ["retry: factor must be a number of at least 1, but is 0.5", retry, { factor: 0.5 }],
  ["retry: signal must be an AbortSignal", retry, { signal: new AbortController() }],
  ["timeout: ms must be a number of milliseconds above 0, but is undefined", timeout, {}],
  ["debounce: waitMs must be a number of milliseconds, 0 or more", debounce, { waitMs: -1 }],
  ["debounce: leading or trailing must be true", debounce, { waitMs: 1, trailing: false }],
  ["throttle: waitMs must be", throttle, {}],
  ['throttle has no option "maxWaitMs"', throttle, { waitMs: 1, maxWaitMs: 1 }],
  ["debounce: maxWaitMs must be", debounce, { waitMs: 1, maxWaitMs: -1 }],
  ["memoize: maxPendingMs must be", memoize, { maxPendingMs: -1 }],
  ["timeout: cancel must be true or false", timeout, { ms: 1, cancel: 1 }],
  ["retry: delayMs must be a number of milliseconds, 0 or more, or a", retry, { delayMs: "1" }],
  ["concurrency: maxWaiting must be a whole number", concurrency, { max: 1, maxWaiting: -1 }],
  ["locked: signal must be an AbortSignal", locked, { signal: new AbortController() }],
  ["signal and maxWaiting need wait: true", rateLimit, { windowMs: 1, maxWaiting: 0 }],
  ["concurrency: max must be a whole number of at least 1, but is 0", concurrency, { max: 0 }],
  ["lock must be an object with acquire() and release()", locked, { lock: { acquire() {} } }],
  [
    "locked takes its options as a plain object: { lock, async, signal, maxWaiting }",
    locked,
    new Mutex(),
  ],
  ["ensure: message must be a string", (options) => ensure(1, options), { message: 1 }],
])("on being applied: %s", (message, factory, options) => {
  const error = errorOf(() => factory(options)(() => {}));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(message);
});

test("rateLimit cannot be used bare", () => {
  expect(() => rateLimit(() => {})).toThrow("windowMs must be");
});

const refusers = ["memoize", "locked", "retry", "timeout", "debounce", "throttle", "concurrency"];
test.each(refusers)("%s refuses generators", (name) => {
  const decorate = { ...decorators, ...promising }[name];
  for (const generator of [function* () {}, async function* () {}, logged(function* () {})]) {
    expect(() => decorate(generator)).toThrow(`${name} cannot decorate a generator`);
  }
});
