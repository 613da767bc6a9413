import fc from "fast-check";
import { logged, rateLimit, RateLimitError } from "fndeco/runtime";
import { expect, test, vi } from "vitest";
import { collectGarbage, errorOf, stopClock, stopTimers } from "./support.js";

const onceAMinute = rateLimit({ windowMs: 60_000 });

test("once a minute: the error says how long to wait, and waiting that long is enough", () => {
  const advance = stopClock();
  let sent = 0;
  const send = onceAMinute(function send() {
    return ++sent;
  });
  send();
  advance(15_000.5);
  const error = errorOf(send);
  expect(error).toBeInstanceOf(RateLimitError);
  expect(error).toMatchObject({
    name: "RateLimitError",
    message: "send is limited to 1 call in 60000 ms; try again in 45000 ms",
    retryAfterMs: 45_000,
  });
  advance(error.retryAfterMs);
  expect(send()).toBe(2);
});

test("the window slides, and refused calls do not count", () => {
  const advance = stopClock();
  const limited = rateLimit({ calls: 2, windowMs: 100 })(() => "ran");
  const attemptAfter = (milliseconds) => {
    advance(milliseconds);
    try {
      return limited();
    } catch (error) {
      return error.retryAfterMs;
    }
  };
  const outcomes = [0, 90, 9, 1, 1, 89, 500, 0, 0].map(attemptAfter);
  expect(outcomes).toEqual(["ran", "ran", 1, "ran", 89, "ran", "ran", "ran", 100]);
});

test("a call that throws counts, and so does one that is still running", () => {
  const parse = onceAMinute(JSON.parse);
  expect(() => parse("{")).toThrow(SyntaxError);
  expect(() => parse("1")).toThrow(RateLimitError);

  const recurse = onceAMinute(() => recurse());
  expect(recurse).toThrow(RateLimitError);
});

test.each([
  ["is async", async () => {}],
  ["is async under another layer", logged({ sink() {} })(async () => {})],
  ["has returned a promise", () => Promise.resolve()],
])("a function that %s rejects instead of throwing", async (_, fn) => {
  const limited = onceAMinute(fn);
  await limited();
  await expect(limited()).rejects.toBeInstanceOf(RateLimitError);
});

test("each function has its own allowance, which every this shares unless perInstance is set", () => {
  const shared = onceAMinute(() => "shared");
  const separate = rateLimit({ windowMs: 60_000, perInstance: true })(() => "separate");
  const [one, other] = [{}, {}];
  const results = [
    shared.call(one),
    onceAMinute(() => "own")(),
    separate.call(one),
    separate.call(other),
  ];
  expect(results).toEqual(["shared", "own", "separate", "separate"]);
  expect(() => shared.call(other)).toThrow(RateLimitError);
  expect(() => separate.call(one)).toThrow(RateLimitError);
});

test("each key has its own allowance, and keys are compared by contents", () => {
  const send = rateLimit({ windowMs: 600_000, key: (user, room) => [user, room] })(() => "sent");
  expect([send("a", 1), send("a", 2), send("b", 1)]).toEqual(["sent", "sent", "sent"]);
  expect(() => send("a", 1)).toThrow(RateLimitError);
  expect(rateLimit({ windowMs: 1, key: async () => 1 })(() => {})).toThrow("must be synchronous");
});

test("an idle key is freed by a later call, and a busy one is not", async () => {
  const advance = stopClock();
  const send = rateLimit({ calls: 2, windowMs: 100, key: (user) => user })(() => {});
  const [busy, idle] = [1, 2].map(() => {
    const user = new (class {})();
    send(user);
    return new WeakRef(user);
  });
  advance(50);
  send(busy.deref());
  advance(50);
  send("another");
  await collectGarbage();
  expect([busy, idle].map((user) => user.deref() !== undefined)).toEqual([true, false]);
});

test("with wait, each call starts in order and as early as its key allows, despite failures", async () => {
  const advance = stopTimers();
  const call = fc.record({ gap: fc.nat(12), key: fc.nat(2), fails: fc.boolean() });
  const property = async (script, calls) => {
    const started = [];
    const limited = rateLimit({ calls, windowMs: 20, wait: true, key: ({ key }) => key })((
      { fails },
      index,
    ) => {
      started.push({ index, at: performance.now() });
      if (fails) throw new Error();
    });
    const expected = [];
    const outcomes = [];
    for (const [index, step] of script.entries()) {
      await advance(step.gap);
      const blocker = expected.filter((each) => script[each.index].key === step.key).at(-calls);
      expected.push({ index, at: Math.max(performance.now(), blocker ? blocker.at + 20 : 0) });
      outcomes.push(
        limited(step, index).then(
          () => false,
          () => true,
        ),
      );
    }
    await vi.runAllTimersAsync();
    const byKey = (list) => list.toSorted((a, b) => script[a.index].key - script[b.index].key);
    expect(byKey(started)).toEqual(byKey(expected));
    expect(await Promise.all(outcomes)).toEqual(script.map((step) => step.fails));
  };
  const script = fc.array(call, { maxLength: 25, size: "max" });
  await fc.assert(fc.asyncProperty(script, fc.integer({ min: 1, max: 3 }), property), { seed: 1 });
});

test("an error from key fails the call as the function's own would, and uses no allowance", async () => {
  const limit = rateLimit({ windowMs: 600_000, key: (user) => user.id });
  const limited = limit(async () => "ran");
  await expect(limited(null)).rejects.toThrow(TypeError);
  await expect(limited({})).resolves.toBe("ran");
  expect(() => limit(() => {})(null)).toThrow(TypeError);
});
