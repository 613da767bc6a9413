// `debounce` and `throttle`. A throttle is a debounce that waits for no pause, only for its bound.
import { type BurstRules, type Controls, mergeCalls } from "./bursts.js";
import { namedDecorator } from "./decorator.js";
import { refuseGenerator } from "./function-kind.js";
import { aBoolean, aDurationOrZero, checkOptions } from "./options.js";
import type { PromisingDecorator } from "./promising.js";
import { controls } from "./state.js";
import type { AnyFunction, UnknownFunction } from "./types.js";
import { recordedFor } from "./wraps.js";

export interface ThrottleOptions {
  /** For `debounce`, the pause that ends a burst of calls. For `throttle`, the least between runs. */
  waitMs: number;
  /** Runs the first call at once. The default is `false` for `debounce`, `true` for `throttle`. */
  leading?: boolean | undefined;
  /** Runs the latest call when the wait ends. The default is `true`. */
  trailing?: boolean | undefined;
}

export interface DebounceOptions extends ThrottleOptions {
  /** The longest that a steady stream of calls can put a run off. The default is no limit. */
  maxWaitMs?: number | undefined;
}

/** Runs once for a burst of calls, when they have paused for `waitMs`. */
export const debounce = /* @__PURE__ */ namedDecorator("debounce", debounceCalls) as (
  options: DebounceOptions,
) => PromisingDecorator<Controls>;

/** Runs at most once in `waitMs`. */
export const throttle = /* @__PURE__ */ namedDecorator("throttle", throttleCalls) as (
  options: ThrottleOptions,
) => PromisingDecorator<Controls>;

/** The `cancel` and `flush` of a debounced or throttled method: for `instance`, or else for all. */
export function controlsOf(method: AnyFunction, ...instance: [instance?: unknown]): Controls {
  const views = recordedFor("controlsOf", method, controls, "debounced or throttled");
  return instance.length > 0 ? views.of(instance[0]) : views.all;
}

function debounceCalls(fn: UnknownFunction, options: DebounceOptions): UnknownFunction {
  checkOptions("debounce", options, { ...commonRules(), maxWaitMs: aDurationOrZero });
  const { waitMs, maxWaitMs = Infinity, leading = false, trailing = true } = options;
  return mergeChecked("debounce", fn, { pauseMs: waitMs, maxWaitMs, leading, trailing });
}

function throttleCalls(fn: UnknownFunction, options: ThrottleOptions): UnknownFunction {
  checkOptions("throttle", options, commonRules());
  const { waitMs, leading = true, trailing = true } = options;
  return mergeChecked("throttle", fn, { maxWaitMs: waitMs, leading, trailing });
}

function commonRules() {
  return { waitMs: { ...aDurationOrZero, required: true }, leading: aBoolean, trailing: aBoolean };
}

function mergeChecked(name: string, fn: UnknownFunction, rules: BurstRules): UnknownFunction {
  refuseGenerator(name, fn, "several callers would share one iterator");
  if (!rules.leading && !rules.trailing) {
    throw new TypeError(`${name}: leading or trailing must be true, or nothing would ever run`);
  }
  return mergeCalls(fn, rules);
}
