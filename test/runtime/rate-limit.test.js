import { logged, rateLimit, RateLimitError } from "fndeco/runtime";
import { expect, test } from "vitest";
import { errorOf, stopClock } from "./support.js";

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
