import { timed } from "fndeco/runtime";
import { expect, test, vi } from "vitest";
import { captureConsole, deferred, settle, stopClock } from "./support.js";

function timing(fn) {
  const timings = [];
  return [timed({ sink: (report) => timings.push(report) })(fn), timings];
}

test("prints to the console by default, failures too", () => {
  const advance = stopClock();
  const calls = captureConsole("log");
  const parse = timed(function parse(json) {
    advance(12);
    return JSON.parse(json);
  });
  parse("1");
  expect(() => parse("{")).toThrow(SyntaxError);
  expect(calls).toEqual([["parse took 12.00 ms"], ["parse failed after 12.00 ms"]]);
});

test("times overlapping calls apart, until each promise settles", async () => {
  const advance = stopClock();
  const [wait, timings] = timing(function wait({ promise }) {
    return promise;
  });
  const [slow, failing] = [deferred(), deferred()];
  wait(slow);
  advance(10);
  wait(failing).catch(() => {});
  advance(5);
  failing.reject(new Error("no"));
  await settle();
  advance(20);
  slow.resolve();
  await settle();
  expect(timings).toEqual([
    { name: "wait", durationMs: 5, failed: true },
    { name: "wait", durationMs: 35, failed: false },
  ]);
});

test("setting the system clock back changes nothing", () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const [setClockBack, timings] = timing(() => vi.setSystemTime(0));
  setClockBack();
  vi.useRealTimers();
  expect(timings[0].durationMs).toBeGreaterThanOrEqual(0);
});

test("a sink that throws does not harm the call", () => {
  const errors = captureConsole("error");
  expect(timed({ sink: JSON.parse })(() => 1)()).toBe(1);
  expect(errors).toEqual([[expect.stringContaining("timed: the sink failed with SyntaxError")]]);
});
