// What the decorators that queue have in common: signal, maxWaiting, loadOf and shared.
import { getEventListeners } from "node:events";
import {
  concurrency,
  loadOf,
  locked,
  Mutex,
  QueueFullError,
  rateLimit,
  RateLimitError,
} from "fndeco/runtime";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { errorOf, slowWork, stack, stopTimers, watch } from "./support.js";

let advance;
beforeEach(() => void (advance = stopTimers()));

function usersLock(mutex = new Mutex()) {
  return { acquire: () => mutex.acquire(), release: () => mutex.release() };
}

/** Each lets one call of 100 ms start in 100 ms. */
const queues = {
  concurrency: (options) => concurrency({ max: 1, ...options }),
  rateLimit: (options) => rateLimit({ windowMs: 100, wait: true, ...options }),
  locked,
  "locked with a user's lock": (options) => locked({ lock: usersLock(), ...options }),
};

describe.each(Object.entries(queues))("%s", (_, queue) => {
  function setUp(options) {
    const { work, starts } = slowWork(100);
    const limited = queue({ signal: (_, signal) => signal, ...options })(work);
    return { starts, limited, call: (...args) => watch(limited(...args)) };
  }

  test.each([0, 1, 2])(
    "the aborted call at place %d leaves at once, and uses no turn",
    async (place) => {
      const { starts, limited, call } = setUp();
      const controller = new AbortController();
      call("first");
      const ids = ["a", "b", "c"];
      const calls = ids.map((id, index) => call(id, index === place ? controller.signal : null));
      await advance(50);
      controller.abort("enough");
      expect(loadOf(limited)).toEqual({ running: 1, waiting: 2 });
      await advance(0);
      expect(calls[place]).toEqual({ error: "enough" });
      await advance(1000);
      ids.splice(place, 1);
      expect(starts).toEqual(["first@0", `${ids[0]}@100`, `${ids[1]}@200`]);
      expect(loadOf(limited)).toEqual({ running: 0, waiting: 0 });
    },
  );

  test("an abort in any tick of the handover either comes too late or costs no turn", async () => {
    const seen = new Set();
    for (let ticks = 0; ticks < 20; ticks++) {
      const { starts, call } = setUp();
      const controller = new AbortController();
      const start = performance.now();
      const [, second] = [call("a"), call("b", controller.signal), call("c")];
      await advance(0);
      vi.advanceTimersByTime(100);
      for (let tick = 0; tick < ticks; tick++) await null;
      const hadStarted = starts.length > 1;
      controller.abort("enough");
      await advance(1000);
      expect([second, starts.at(-1)]).toEqual(
        hadStarted
          ? [{ value: "b" }, `c@${start + 200}`]
          : [{ error: "enough" }, `c@${start + 100}`],
      );
      seen.add(hadStarted);
    }
    expect(seen.size).toBe(2);
  });

  test("a call that is aborted already rejects, even if it would not wait", async () => {
    const { starts, limited } = setUp({ signal: AbortSignal.abort("no") });
    await expect(limited("a")).rejects.toBe("no");
    await expect(setUp().limited("a", "text")).rejects.toThrow("signal function returned a string");
    expect(starts).toEqual([]);
  });

  test.each(["aborted", "served"])(
    "waits share one listener, gone once they are %s",
    async (end) => {
      const controller = new AbortController();
      const { starts, call } = setUp({ signal: controller.signal });
      for (let id = 0; id < 20; id++) call(id);
      await advance(50);
      expect(getEventListeners(controller.signal, "abort")).toHaveLength(1);
      if (end === "aborted") controller.abort();
      await advance(end === "aborted" ? 50 : 1950);
      expect(getEventListeners(controller.signal, "abort")).toEqual([]);
      expect([starts.length, vi.getTimerCount()]).toEqual([end === "aborted" ? 1 : 20, 0]);
    },
  );

  test.each([0, 2])(
    "past maxWaiting: %d a call rejects, until there is room",
    async (maxWaiting) => {
      const { starts, call } = setUp({ maxWaiting });
      const calls = Array.from({ length: maxWaiting + 2 }, (_, id) => call(id));
      await advance(100);
      const { error } = calls.at(-1);
      expect(error).toBeInstanceOf(QueueFullError);
      expect(error).toMatchObject({
        name: "QueueFullError",
        message: `work is busy, and its queue has reached the limit of ${maxWaiting}`,
        maxWaiting,
      });
      const later = call("later");
      await advance(1000);
      expect([later, starts.length]).toEqual([{ value: "later" }, maxWaiting + 2]);
    },
  );

  test("an abort makes room at once", async () => {
    const { starts, call } = setUp({ maxWaiting: 1 });
    const controller = new AbortController();
    call("a");
    call("b", controller.signal);
    controller.abort();
    call("c");
    await advance(1000);
    expect(starts).toEqual(["a@0", "c@100"]);
  });
});

test("an aborted call is no longer in its Mutex's line", async () => {
  const lock = new Mutex();
  const controller = new AbortController();
  lock.tryAcquire();
  watch(locked({ lock, signal: controller.signal })(async () => {})());
  controller.abort();
  lock.release();
  expect(lock.isLocked).toBe(false);
});

test("a synchronous function under locked throws the reason", () => {
  expect(errorOf(locked({ signal: AbortSignal.abort("no") })(() => {}))).toBe("no");
});

test("each key of a rateLimit has its own maxWaiting", async () => {
  const limited = queues.rateLimit({ maxWaiting: 1, key: (key) => key })((key) => key);
  const calls = [..."aabba"].map((key) => watch(limited(key)));
  expect(loadOf(limited)).toEqual({ running: 2, waiting: 2 });
  await advance(100);
  expect(calls.map(({ value }) => value)).toEqual([..."aabb", undefined]);
});

describe("loadOf", () => {
  test.each([
    ["concurrency", queues.concurrency({ perInstance: true })],
    ["rateLimit", queues.rateLimit({ perInstance: true })],
    ["locked", locked({ lock: (self) => self.mutex })],
  ])("counts one instance or all under %s", (_, decorate) => {
    const method = decorate(slowWork(100).work);
    const [one, other] = [1, 2].map(() => ({ mutex: new Mutex() }));
    [one, one, one, other].forEach((self) => method.call(self));
    expect([loadOf(method, one), loadOf(method, other), ...[method].map(loadOf)]).toEqual([
      { running: 1, waiting: 2 },
      { running: 1, waiting: 0 },
      { running: 2, waiting: 2 },
    ]);
  });

  test("counts each call once in a stack of queues", () => {
    const limited = stack([concurrency({ max: 3 }), locked], slowWork(100).work);
    for (let id = 0; id < 5; id++) limited(id);
    expect(loadOf(limited)).toEqual({ running: 1, waiting: 4 });
  });

  test("refuses a function that has no queue", () => {
    expect(() => loadOf(rateLimit({ windowMs: 1 })(() => {}))).toThrow(
      "loadOf expects a function under",
    );
  });
});

describe("shared", () => {
  test.each(["concurrency", "rateLimit"])(
    "%s puts its own functions under one limit",
    async (name) => {
      const { work, starts } = slowWork(100);
      const [ours, theirs] = [1, 2].map(() => queues[name]({ shared: true }));
      const [read, write, other] = [ours(work), ours(work), theirs(work)];
      [read("read"), write("write"), other("other")].forEach(watch);
      expect(loadOf(read)).toEqual({ running: 1, waiting: 1 });
      await advance(1000);
      expect(starts).toEqual(["read@0", "other@0", "write@100"]);
    },
  );

  test("holds without wait, and for each instance", () => {
    const limit = rateLimit({ windowMs: 100, shared: true, perInstance: true });
    const methods = { read: limit(() => "read"), write: limit(() => "written") };
    const [one, other] = [{ ...methods }, { ...methods }];
    expect([one.read(), other.write()]).toEqual(["read", "written"]);
    expect(() => one.write()).toThrow(RateLimitError);
  });
});
