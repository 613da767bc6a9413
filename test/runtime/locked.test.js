import { LockBusyError, locked, logged, Mutex } from "fndeco/runtime";
import { describe, expect, test } from "vitest";
import { deferred, settle } from "./support.js";

/** Returns a lock that notes its steps in `events`; `finish` makes each step's result. */
function notingLock(events, finish = (step) => void step()) {
  return {
    acquire: () => finish(() => events.push("acquire")),
    release: () => finish(() => events.push("release")),
  };
}

function worker(events) {
  return async (name) => {
    events.push(`+${name}`);
    await settle();
    events.push(`-${name}`);
    if (name === "bad") throw new Error(name);
    return name;
  };
}

describe("under the built-in mutex", () => {
  test.each([
    ["an async function", (fn) => fn],
    ["one under another layer", logged({ sink() {} })],
    ["a plain function that returns a promise", (fn) => (name) => fn(name)],
  ])("calls of %s take turns in order, past a rejection", async (_, adapt) => {
    const events = [];
    const work = locked(adapt(worker(events)));
    const outcomes = await Promise.allSettled([work("a"), work("bad"), work("c")]);
    expect(events.join(" ")).toBe("+a -a +bad -bad +c -c");
    expect(outcomes.map(({ value, reason }) => value ?? reason.message)).toEqual(["a", "bad", "c"]);
  });

  test("a newcomer does not overtake a call that waits", async () => {
    const events = [];
    const work = locked(worker(events));
    await Promise.all([work("a").then(() => work("c")), work("b")]);
    expect(events.join(" ")).toBe("+a -a +b -b +c -c");
  });

  test("a function has one lock whatever its this, and another function has another", async () => {
    const events = [];
    const [work, other] = [locked(worker(events)), locked(worker(events))];
    await Promise.all([work.call({}, "a"), work.call({}, "b"), other("x")]);
    expect(events.slice(0, 3)).toEqual(["+a", "+x", "-a"]);
  });

  test("an async call that starts another makes it wait", async () => {
    const events = [];
    let second;
    const work = locked(async (name) => {
      if (name === "a") second = work("b");
      await worker(events)(name);
    });
    await work("a");
    await second;
    expect(events.join(" ")).toBe("+a -a +b -b");
  });

  test("a long queue drains", async () => {
    let done = 0;
    const work = locked(async () => done++);
    const order = await Promise.all(Array.from({ length: 20_000 }, () => work()));
    expect(order.every((turn, index) => turn === index)).toBe(true);
    expect(done).toBe(20_000);
  });
});

describe("under a shared Mutex", () => {
  test("a synchronous function cannot wait, and one that is marked async can", async () => {
    const lock = new Mutex();
    const read = locked({ lock })(() => "read");
    const load = locked({ lock, async: true })(() => Promise.resolve("loaded"));
    await lock.acquire();
    expect(read).toThrow(LockBusyError);
    const loading = load();
    lock.release();
    expect([await loading, read(), lock.isLocked]).toEqual(["loaded", "read", false]);
  });

  test("a call that re-enters and outlasts its caller keeps the lock", async () => {
    const lock = new Mutex();
    const response = deferred();
    const inner = locked({ lock })(() => response.promise);
    locked({ lock })(() => void inner())();
    expect(lock.isLocked).toBe(true);
    response.resolve();
    await settle();
    expect(lock.isLocked).toBe(false);
  });

  test("a waiting call that throws at once releases", async () => {
    const lock = new Mutex();
    await lock.acquire();
    const parsing = locked({ lock, async: true })(JSON.parse)("{");
    lock.release();
    await expect(parsing).rejects.toThrow(SyntaxError);
    expect(lock.isLocked).toBe(false);
  });

  test("releasing a free one is an error", () => {
    expect(() => new Mutex().release()).toThrow("not locked");
  });
});

describe("under a lock of the user's", () => {
  test("releases after a result and after a throw", () => {
    const events = [];
    const parse = locked({ lock: notingLock(events) })((json) => events.push(JSON.parse(json)));
    parse("1");
    expect(() => parse("{")).toThrow(SyntaxError);
    expect(events).toEqual(["acquire", 1, "release", "acquire", "release"]);
  });

  test("synchronous recursion acquires once", () => {
    const events = [];
    const factorial = locked({ lock: notingLock(events) })((n) => (n ? n * factorial(n - 1) : 1));
    expect([factorial(5), events]).toEqual([120, ["acquire", "release"]]);
  });

  test("waits for an async acquire and an async release", async () => {
    const events = [];
    const work = locked({ lock: notingLock(events, (step) => settle().then(step)) })(
      worker(events),
    );
    await work("a");
    await expect(work("bad")).rejects.toThrow("bad");
    expect(events.join(" ")).toBe("acquire +a -a release acquire +bad -bad release");
  });

  test.each([
    ["returns false", () => false, LockBusyError],
    ["resolves to false", async () => false, LockBusyError],
    ["rejects", () => Promise.reject(new RangeError()), RangeError],
  ])("nothing runs or is released if acquire %s", async (_, acquire, ErrorClass) => {
    const events = [];
    const work = locked({ lock: { ...notingLock(events), acquire } })(worker(events));
    await expect(work("a")).rejects.toThrow(ErrorClass);
    expect(events).toEqual([]);
  });

  test.each([
    ["finding the lock throws", () => JSON.parse("{"), SyntaxError],
    ["there is no lock to find", () => undefined, TypeError],
    ["acquire throws", { acquire: () => JSON.parse("{"), release() {} }, SyntaxError],
  ])(
    "an async function rejects and a synchronous one throws if %s",
    async (_, lock, ErrorClass) => {
      await expect(locked({ lock })(async () => {})()).rejects.toThrow(ErrorClass);
      expect(locked({ lock })(() => {})).toThrow(ErrorClass);
    },
  );

  test("a synchronous function throws if acquire returns false", () => {
    const lock = { acquire: () => false, release() {} };
    expect(locked({ lock })(() => {})).toThrow(LockBusyError);
  });

  test("a function can find the lock from this", () => {
    const events = [];
    const work = locked({ lock: (self) => self.lock })(() => events.push("work"));
    work.call({ lock: notingLock(events) });
    expect(events).toEqual(["acquire", "work", "release"]);
    expect(() => work.call({})).toThrow("the lock function returned undefined, not a lock");
  });
});
