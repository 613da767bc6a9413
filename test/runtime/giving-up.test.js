// What `timeout({ cancel: true })` does to the layers below it.
import {
  concurrency,
  debounce,
  loadOf,
  locked,
  logged,
  memoize,
  Mutex,
  rateLimit,
  retry,
  throttle,
  timeout,
  TimeoutError,
  wraps,
} from "fndeco/runtime";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { delay, slowWork, stack, stopTimers, watch } from "./support.js";

const cancelling = timeout({ ms: 100, cancel: true });
const single = concurrency({ max: 1 });
const timedOut = { error: expect.any(TimeoutError) };

let advance;
beforeEach(() => void (advance = stopTimers()));

/** Makes two calls at once, of which the first takes 300 ms, and gives the starts. */
async function startsUnder(decorators, self) {
  const { work, starts } = slowWork(300);
  const decorated = stack(decorators, work);
  ["a", "b"].forEach((id) => watch(decorated.call(self, id)));
  await advance(1000);
  return starts;
}

describe.each([
  ["concurrency", single],
  ["rateLimit", rateLimit({ windowMs: 300, wait: true })],
  ["locked", locked],
])("above %s", (_, queue) => {
  test("a call leaves the queue when it times out, and the next takes its turn", async () => {
    const { work, starts } = slowWork(300);
    const decorated = stack([cancelling, queue], work);
    const calls = [watch(decorated("a")), watch(decorated("b"))];
    await advance(100);
    expect(calls).toEqual([timedOut, timedOut]);
    expect([loadOf(decorated), vi.getTimerCount()]).toEqual([{ running: 1, waiting: 0 }, 1]);
    await advance(150);
    watch(decorated("c"));
    await advance(1000);
    expect(starts).toEqual(["a@0", "c@300"]);
  });

  test("without cancel it still runs", async () => {
    expect(await startsUnder([timeout({ ms: 100 }), queue])).toEqual(["a@0", "b@300"]);
  });
});

test.each([
  [true, ["busy@0"]],
  [false, ["busy@0", "pay@1000", "pay@2000", "pay@3000"]],
])(
  "below retry, with cancel %s, attempts that time out in a queue start %j",
  async (cancel, expected) => {
    const { work, starts } = slowWork(1000);
    const limited = single(work);
    watch(limited("busy"));
    const paying = watch(stack([retry, timeout({ ms: 100, cancel })], limited)("pay"));
    await advance(5000);
    expect([paying, starts]).toEqual([timedOut, expected]);
  },
);

describe("above retry", () => {
  test.each([
    ["a delay", { delayMs: 500 }, 0],
    ["an attempt", {}, 500],
    ["onRetry", { onRetry: () => delay(500) }, 0],
  ])("no attempt follows a timeout during %s", async (_, options, failsAfterMs) => {
    const attempt = vi.fn(() => delay(failsAfterMs).then(() => Promise.reject(new Error())));
    const call = watch(stack([cancelling, retry(options)], attempt)());
    await advance(5000);
    expect([call, attempt.mock.calls.length]).toEqual([timedOut, 1]);
  });

  test("a later attempt leaves the queue below", async () => {
    const { work, starts } = slowWork(300);
    const limited = single((id) => (id === "fails" ? Promise.reject(new Error()) : work(id)));
    watch(stack([cancelling, retry({ delayMs: 10 })], limited)("fails"));
    watch(limited("busy"));
    await advance(99);
    expect(loadOf(limited).waiting).toBe(1);
    await advance(1);
    expect([loadOf(limited).waiting, starts]).toEqual([0, ["busy@0"]]);
  });
});

test.each([
  ["a layer that only watches", [logged({ sink() {} })]],
  ["a longer timeout", [timeout({ ms: 500 })]],
  ["a longer one that cancels", [timeout({ ms: 500, cancel: true })]],
  ["another queue, in which it waited", [rateLimit({ windowMs: 50, wait: true })]],
  ["memoize", [memoize]],
  ["throttle", [throttle({ waitMs: 50 })]],
])("the news passes through %s", async (_, between) => {
  expect(await startsUnder([cancelling, ...between, single])).toEqual(["a@0"]);
});

test("a user's lock that comes too late is released, and nothing runs", async () => {
  const mutex = new Mutex();
  const lock = { acquire: () => mutex.acquire(), release: () => mutex.release() };
  expect([await startsUnder([cancelling, locked({ lock })]), mutex.isLocked]).toEqual([
    ["a@0"],
    false,
  ]);
});

describe("a user's decorator in between", () => {
  const plain = (fn) =>
    function (...args) {
      return fn.apply(this, args);
    };
  const arrow =
    (fn) =>
    (...args) =>
      fn(...args);
  const awaiting =
    (fn) =>
    async (...args) => (await null, fn(...args));
  const wrapping = (decorate) => (fn) => wraps(fn, { name: "other" })(decorate(fn));
  /** As in compiled code. */
  const named = (decorate) => (fn) =>
    Object.defineProperty(decorate(fn), "name", { value: fn.name });

  test.each([
    ["uses wraps", wrapping(arrow)],
    ["has the function's name", named(plain)],
    ["has the name and drops this", named(arrow)],
  ])("passes the news on if it %s", async (_, between) => {
    expect(await startsUnder([cancelling, between, single], {})).toEqual(["a@0"]);
  });

  test.each([
    ["awaits first", wrapping(awaiting)],
    ["cannot be told from a body", plain],
  ])("does not if it %s", async (_, between) => {
    expect(await startsUnder([cancelling, between, single])).toEqual(["a@0", "b@300"]);
  });
});

describe("what the body calls is not dropped", () => {
  test.each([
    [
      "another function",
      (audit) =>
        function charge(id) {
          return audit(id);
        },
    ],
    [
      "another object's method of the same name",
      (audit) =>
        function work(id) {
          return audit.call({}, id);
        },
    ],
  ])("%s", async (_, bodyFor) => {
    const calling = (audit) => cancelling(bodyFor(audit));
    expect(await startsUnder([calling, single])).toEqual(["a@0", "b@300"]);
  });

  test("the function itself", async () => {
    const { work, starts } = slowWork(300);
    const visit = stack([single, cancelling], function body(id) {
      if (id === "a") watch(visit("b"));
      return work(id);
    });
    watch(visit("a"));
    await advance(1000);
    expect(starts).toEqual(["a@0", "b@100"]);
  });

  test("nor a later call, after one has thrown", async () => {
    const { work, starts } = slowWork(300);
    const limited = single(work);
    const refusing = wraps(limited)(() => JSON.parse("{"));
    expect(cancelling(refusing)).toThrow(SyntaxError);
    ["a", "b"].forEach((id) => watch(limited(id)));
    await advance(1000);
    expect(starts).toEqual(["a@0", "b@300"]);
  });
});

describe.each([
  ["memoize", memoize],
  ["a trailing run", throttle({ waitMs: 60, leading: false })],
  ["a leading run", throttle({ waitMs: 1000, trailing: false })],
])("callers who share a run through %s", (_, share) => {
  /** Under it stands a queue that is busy for `busyMs`. */
  function setUp(busyMs) {
    const { work, starts } = slowWork(10);
    const limited = single((id) => (id === "busy" ? delay(busyMs) : work(id)));
    limited("busy");
    const patient = share(limited);
    return { starts, patient, hasty: cancelling(patient) };
  }

  test("it is dropped when all have timed out", async () => {
    const { starts, hasty } = setUp(160);
    const first = watch(hasty("x"));
    await advance(50);
    const second = watch(hasty("x"));
    await advance(99);
    expect([first, second]).toEqual([timedOut, {}]);
    await advance(1000);
    expect([second, starts]).toEqual([timedOut, []]);
  });

  test.each([
    ["hasty", 120],
    ["patient", 500],
  ])("it goes on for a %s one that still waits", async (kind, busyMs) => {
    const { starts, ...callers } = setUp(busyMs);
    const first = watch(callers.hasty("x"));
    await advance(50);
    const second = watch(callers[kind]("x"));
    await advance(1000);
    expect([first, second, starts]).toEqual([timedOut, { value: "x" }, [`x@${busyMs}`]]);
  });

  test("one that comes as it is dropped gets a run of its own", async () => {
    const { starts, hasty } = setUp(170);
    const call = watch(retry(hasty)("x"));
    await advance(1000);
    expect([call, starts]).toEqual([{ value: "x" }, ["x@170"]]);
  });
});

test("a memoized run that has started serves later callers, although its own timed out", async () => {
  const { work, starts } = slowWork(250);
  const call = watch(stack([retry, cancelling, memoize], work)("x"));
  await advance(1000);
  expect([call, starts]).toEqual([{ value: "x" }, ["x@0"]]);
});

test("a newcomer goes on with the retries that the first caller's timeout ended", async () => {
  let attempts = 0;
  const load = stack([cancelling, memoize, retry], async () => {
    if (++attempts > 1) return "loaded";
    await delay(150);
    throw new Error("down");
  });
  watch(load());
  await advance(120);
  const newcomer = watch(load());
  await advance(1000);
  expect([newcomer, attempts]).toEqual([{ value: "loaded" }, 2]);
});

test("a debounced call that times out before its run leaves no timer", async () => {
  const run = vi.fn();
  const save = stack([cancelling, debounce({ waitMs: 500 })], run);
  const call = watch(save());
  await advance(100);
  expect([call, vi.getTimerCount()]).toEqual([timedOut, 0]);
  await save.flush();
  expect(run).not.toHaveBeenCalled();
});
