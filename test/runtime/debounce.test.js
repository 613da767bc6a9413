import { AsyncLocalStorage } from "node:async_hooks";
import fc from "fast-check";
import { CancelledError, controlsOf, debounce, throttle } from "fndeco/runtime";
import { describe, expect, test, vi } from "vitest";
import { stopClock, stopTimers } from "./support.js";

/** Makes a call at each of `times`. Gives each run as "time:call", and the call that served each. */
async function play(decorate, times) {
  const start = performance.now();
  const now = () => performance.now() - start;
  const runs = [];
  const merged = decorate((time) => {
    runs.push([now(), time]);
    return time;
  });
  const calls = [];
  for (const time of times) {
    vi.advanceTimersByTime(time - now());
    calls.push(merged(time));
  }
  vi.runAllTimers();
  return { runs, servedBy: await Promise.all(calls) };
}

test.each([
  ["debounce", {}, "22:12 50:40", [12, 12, 12, 12, 40]],
  ["debounce", { leading: true }, "0:0 22:12 40:40", [0, 12, 12, 12, 40]],
  ["debounce", { leading: true, trailing: false }, "0:0 40:40", [0, 0, 0, 0, 40]],
  ["debounce", { maxWaitMs: 11 }, "11:8 22:12 50:40", [8, 8, 8, 12, 40]],
  ["debounce", { maxWaitMs: 11, leading: true }, "0:0 11:8 22:12 40:40", [0, 8, 8, 12, 40]],
  [
    "debounce",
    { maxWaitMs: 11, leading: true, trailing: false },
    "0:0 12:12 40:40",
    [0, 0, 0, 12, 40],
  ],
  ["throttle", {}, "0:0 10:8 20:12 40:40", [0, 8, 8, 12, 40]],
  ["throttle", { leading: false }, "10:8 20:12 50:40", [8, 8, 8, 12, 40]],
  ["throttle", { trailing: false }, "0:0 12:12 40:40", [0, 0, 0, 12, 40]],
])("%s with %o runs as time:call %s", async (name, options, expectedRuns, expectedServers) => {
  stopTimers();
  const decorate = { debounce, throttle }[name]({ waitMs: 10, ...options });
  const { runs, servedBy } = await play(decorate, [0, 4, 8, 12, 40]);
  expect(runs.map((run) => run.join(":")).join(" ")).toBe(expectedRuns);
  expect(servedBy).toEqual(expectedServers);
});

test("throttled runs are never closer than waitMs, and no call waits longer", async () => {
  stopTimers();
  const property = async (times, leading) => {
    times.sort((a, b) => a - b);
    const { runs, servedBy } = await play(throttle({ waitMs: 10, leading }), times);
    const gaps = runs.slice(1).map(([at], index) => at - runs[index][0]);
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(10);
    const waits = times.map(
      (time, index) => runs.find((run) => run[1] === servedBy[index])[0] - time,
    );
    expect(waits.filter((wait) => wait < 0 || wait > 10)).toEqual([]);
  };
  await fc.assert(fc.asyncProperty(fc.uniqueArray(fc.nat(80)), fc.boolean(), property), {
    seed: 1,
  });
});

test("under maxWaitMs a steady stream is served at that pace", async () => {
  stopTimers();
  const times = Array.from({ length: 20 }, (_, index) => index * 4);
  const { runs } = await play(debounce({ waitMs: 10, maxWaitMs: 25 }), times);
  expect(runs.map(([at]) => at)).toEqual([25, 50, 75, 86]);
});

test.each([
  ["throttle", throttle({ waitMs: 600_000, leading: false })],
  ["debounce with maxWaitMs", debounce({ waitMs: 900_000, maxWaitMs: 600_000 })],
])("a %s runs on time even while its timer gets no turn", async (_, decorate) => {
  const advance = stopClock();
  const run = vi.fn();
  const throttled = decorate(run);
  throttled(1);
  advance(600_000);
  throttled(2);
  expect(run.mock.calls).toEqual([[2]]);
});

describe.each(Object.entries({ debounce, throttle }))("%s", (_, merge) => {
  const trailing = merge({ waitMs: 10, leading: false });

  test("cancel rejects the waiting calls of every this, and stops their timers", async () => {
    stopTimers();
    const run = vi.fn();
    const merged = trailing(run);
    const calls = [merged(), merged(), merged.call({})];
    merged.cancel();
    for (const call of calls) await expect(call).rejects.toBeInstanceOf(CancelledError);
    expect([vi.getTimerCount(), run.mock.calls]).toEqual([0, []]);
  });

  test("flush runs each this's latest call now, once, and settles with the runs", async () => {
    stopTimers();
    const run = vi.fn(JSON.parse);
    const merged = trailing(run);
    const calls = [merged("1"), merged("2"), merged.call({}, "3")];
    const flushed = merged.flush();
    expect([vi.getTimerCount(), run.mock.calls]).toEqual([0, [["2"], ["3"]]]);
    expect(await Promise.all([...calls, flushed, merged.flush()])).toEqual([
      2,
      2,
      3,
      undefined,
      undefined,
    ]);

    merged("{");
    await expect(controlsOf(merged).flush()).rejects.toBeInstanceOf(SyntaxError);
    expect(run).toHaveBeenCalledTimes(3);
  });

  test("flush runs each call at once, in that call's async context", async () => {
    const user = new AsyncLocalStorage();
    const seen = [];
    const merged = trailing(() => seen.push(user.getStore()));
    user.run("replaced", merged);
    user.run("ada", merged);
    merged.call({});
    const flushed = user.run("admin", merged.flush);
    expect(seen).toEqual(["ada", undefined]);
    await flushed;
  });

  test("a leading run needs no timer, and cancel ends its wait", () => {
    stopTimers();
    const run = vi.fn();
    const merged = merge({ waitMs: 10, leading: true, trailing: false })(run);
    merged(1);
    merged(2);
    expect(vi.getTimerCount()).toBe(0);
    merged.cancel();
    merged(3);
    expect(run.mock.calls).toEqual([[1], [3]]);
  });

  test("a call from within the run waits for the next", async () => {
    const advance = stopTimers();
    const times = [];
    const merged = trailing(() => void (times.push(performance.now()) < 3 && merged()));
    merged();
    await advance(100);
    expect(times).toEqual([10, 20, 30]);
  });
});

test("controlsOf refuses any other function", () => {
  expect(() => controlsOf(() => {})).toThrow("expects a debounced or throttled function");
});
