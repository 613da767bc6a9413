// The decorators in random orders, under random calls and aborts, on a fake clock.
import { getEventListeners } from "node:events";
import fc from "fast-check";
import {
  concurrency,
  debounce,
  loadOf,
  locked,
  memoize,
  QueueFullError,
  rateLimit,
  retry,
  throttle,
  timeout,
  TimeoutError,
  wraps,
} from "fndeco/runtime";
import { expect, test, vi } from "vitest";
import { settings } from "../properties/runs.js";
import { delay, stopTimers, watch } from "./support.js";

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const between = (min, max) => fc.integer({ min, max });
const signal = fc.constantFrom(undefined, (call) => call.signal);
const queue = { signal, maxWaiting: optional(fc.nat(3)) };
const merging = (more) =>
  fc
    .record({ waitMs: fc.nat(20), leading: fc.boolean(), trailing: fc.boolean(), ...more })
    .filter(({ leading, trailing }) => leading || trailing);

const decorators = { concurrency, debounce, locked, memoize, rateLimit, retry, throttle, timeout };
const optionsOf = {
  concurrency: fc.record({ max: between(1, 3), ...queue }),
  debounce: merging({ maxWaitMs: optional(fc.nat(30)) }),
  locked: fc.record(queue),
  memoize: fc.record({
    key: fc.constant((call) => call.key),
    ttlMs: optional(fc.nat(30)),
    maxPendingMs: optional(fc.nat(30)),
    maxSize: optional(fc.nat(2)),
  }),
  rateLimit: fc.record({
    calls: between(1, 2),
    windowMs: between(1, 30),
    wait: fc.constant(true),
    ...queue,
  }),
  retry: fc.record({ attempts: between(1, 3), delayMs: fc.nat(15), signal }),
  throttle: merging(),
  timeout: fc.record({ ms: between(1, 40), cancel: fc.constantFrom(true, true, false) }),
};
const SHARING = ["memoize", "debounce", "throttle"];
const ENDS = ["done", "failed", "aborted", "TimeoutError", "QueueFullError"];

const layer = fc
  .constantFrom(...Object.keys(decorators), "timeout", "timeout")
  .chain((name) =>
    fc.record({ name: fc.constant(name), options: optionsOf[name], usesWraps: fc.boolean() }),
  );
const step = fc.record({
  gapMs: fc.nat(12),
  key: fc.nat(2),
  takesMs: fc.nat(50),
  failures: fc.nat(2),
  abortsAfterMs: optional(fc.nat(30)),
});

/** A user's decorator, either with `wraps` or as the compiler leaves a plain one. */
function probe(state, usesWraps, fn, observe) {
  const wrapper = async (call) => {
    state.pending++;
    try {
      return await observe(call);
    } finally {
      state.pending--;
    }
  };
  return usesWraps
    ? wraps(fn)(wrapper)
    : Object.defineProperty(wrapper, "name", { value: fn.name });
}

function waitingIn(fn) {
  try {
    return loadOf(fn).waiting;
  } catch {
    return 0;
  }
}

/** Puts one layer on `fn`, between probes that note in `state` what it does wrong. */
function addLayer(fn, { name, options, usesWraps, isOutermost }, state) {
  const { faults, checksAtEnd } = state;
  const check = (holds, fault) => holds || faults.push(`${name} ${fault} at ${performance.now()}`);
  const starts = [];
  let running = 0;
  const places = { concurrency: options.max, locked: 1 }[name];
  const { calls = 1, windowMs = name === "throttle" ? options.waitMs : 0 } = options;

  const below = probe(state, usesWraps, fn, (call) => {
    starts.push(performance.now());
    if (call.isInspection) return undefined;
    check(++running <= (places ?? Infinity), "ran too many");
    check(starts.at(-1) - (starts.at(-1 - calls) ?? -Infinity) >= windowMs, "ran too often");
    check(!options.signal || !call.signal.aborted, "started an aborted call");
    // A shared run is no longer one caller's to give up.
    const passed = SHARING.includes(name) ? { ...call, tickets: [] } : call;
    check(!passed.tickets.some((ticket) => ticket.isGivenUp), "started a call that was given up");
    return fn(passed).finally(() => running--);
  });
  const decorated = decorators[name](options)(below);

  if (places || name === "rateLimit") {
    checksAtEnd.push(async () => {
      expect(loadOf(decorated)).toEqual({ running: 0, waiting: 0 });
      const before = starts.length;
      const free = Array.from({ length: places ?? calls }, () => decorated({ isInspection: true }));
      expect(starts.length - before).toBe(free.length);
      await Promise.all(free);
    });
  }

  return probe(state, usesWraps, decorated, (call) => {
    const start = performance.now();
    const ticket = { isGivenUp: false };
    const result = decorated(
      options.cancel ? { ...call, tickets: [...call.tickets, ticket] } : call,
    );
    const waiting = waitingIn(decorated) - waitingIn(below);
    check(waiting <= (options.maxWaiting ?? Infinity), "let too many wait");
    return result.catch((error) => {
      if (error instanceof TimeoutError && error.ms === options.ms) {
        const isOwn = performance.now() === start + options.ms;
        ticket.isGivenUp = isOwn;
        check(isOwn || !isOutermost, "gave a caller the timeout of another");
      }
      throw error;
    });
  });
}

async function play(advance, layers, steps, seen) {
  const state = { faults: [], checksAtEnd: [], pending: 0 };
  async function work({ job }) {
    await delay(job.takesMs);
    if (job.failures-- > 0) throw "failed";
    return "done";
  }
  const outermost = layers.find(({ options }) => options.cancel);
  const top = layers.reduceRight((fn, each, depth) => {
    const options = { ...each.options };
    // No two timeouts get the same `ms`, by which their errors are told apart.
    if (options.ms) options.ms = options.ms - (options.ms % layers.length) + layers.length + depth;
    return addLayer(fn, { ...each, options, isOutermost: each === outermost }, state);
  }, work);

  const signals = [];
  const abortTimers = [];
  const outcomes = [];
  for (const step of steps) {
    await advance(step.gapMs);
    const controller = new AbortController();
    if (step.abortsAfterMs !== undefined) {
      abortTimers.push(setTimeout(() => controller.abort("aborted"), step.abortsAfterMs));
    }
    signals.push(controller.signal);
    outcomes.push(
      watch(top({ key: step.key, signal: controller.signal, job: { ...step }, tickets: [] })),
    );
  }
  // Once every layer is idle, any timer but those of the aborts would be one that was left behind.
  await advance(0);
  while (state.pending > 0 && vi.getTimerCount() > 0) {
    vi.advanceTimersToNextTimer();
    await advance(0);
  }
  abortTimers.forEach(clearTimeout);
  expect({ pending: state.pending, timers: vi.getTimerCount() }).toEqual({ pending: 0, timers: 0 });

  expect(state.faults).toEqual([]);
  for (const { value, error } of outcomes) {
    const kind =
      error instanceof TimeoutError || error instanceof QueueFullError
        ? error.name
        : (error ?? value);
    expect(kind).toBeOneOf(ENDS);
    seen.add(kind);
  }
  expect(signals.flatMap((each) => getEventListeners(each, "abort"))).toEqual([]);
  await advance(100);
  for (const checkAtEnd of state.checksAtEnd) await checkAtEnd();
}

test("every call settles, no limit is passed, and no timer, listener or place is left", async () => {
  const advance = stopTimers();
  const seen = new Set();
  const layers = fc.array(layer, { minLength: 2, maxLength: 6, size: "max" });
  const steps = fc.array(step, { minLength: 1, maxLength: 10, size: "max" });
  await fc.assert(
    fc.asyncProperty(layers, steps, (...drawn) => play(advance, ...drawn, seen)),
    settings(1000),
  );
  expect([...seen].sort()).toEqual(ENDS.toSorted());
});
