import { namedDecorator, type OptionalOptionsDecorator } from "./decorator.js";
import { formatName } from "./format.js";
import { aFunction, checkOptions } from "./options.js";
import { observe } from "./promises.js";
import { deliver } from "./sink.js";
import type { UnknownFunction } from "./types.js";

export interface Timing {
  /** The function's name. */
  name: string;
  durationMs: number;
  /** Whether the call threw or its promise was rejected. */
  failed: boolean;
}

export interface TimedOptions {
  /** Gets the timing of each call. The default prints a line with `console.log`. */
  sink?: ((timing: Timing) => unknown) | undefined;
}

/** Reports how long each call takes, until the promise settles if it returns one. */
export const timed = /* @__PURE__ */ namedDecorator(
  "timed",
  timeCalls,
) as OptionalOptionsDecorator<TimedOptions>;

function timeCalls(fn: UnknownFunction, options: TimedOptions): UnknownFunction {
  checkOptions("timed", options, { sink: aFunction });
  const { sink = printTiming } = options;
  const { name } = fn;

  return function (...args) {
    const start = performance.now();
    return observe(
      () => Reflect.apply(fn, this, args),
      (_, failed) =>
        deliver("timed", sink, { name, durationMs: performance.now() - start, failed }),
    );
  };
}

function printTiming(timing: Timing): void {
  const verb = timing.failed ? "failed after" : "took";
  console.log(`${formatName(timing)} ${verb} ${timing.durationMs.toFixed(2)} ms`);
}
