// All that the runtime remembers across decorated functions. No other module has state of its own.
// These are tables and not properties, so that a frozen function is recorded too.
import type { Controls } from "./bursts.js";
import type { Hold } from "./locked.js";
import type { InstanceCache, MemoizeCache } from "./memoize/cache.js";
import type { AnyFunction } from "./types.js";
import type { Load } from "./waiting/load.js";
import type { Handover } from "./waiting/relay.js";

/** What a wrapper offers for every `this` together, and for one. */
export interface Views<All, One> {
  readonly all: All;
  of(instance: unknown): One;
}

/** By wrapper, the function that it wraps. */
export const originals = /* @__PURE__ */ new WeakMap<AnyFunction, AnyFunction>();

/** The functions that also forward properties which are added later. */
export const forwardsLate = /* @__PURE__ */ new WeakSet<object>();

/** By function that `callable` made, the instance behind it. */
export const instances = /* @__PURE__ */ new WeakMap<AnyFunction, object>();

/** By memoized function. */
export const caches = /* @__PURE__ */ new WeakMap<
  AnyFunction,
  Views<MemoizeCache, InstanceCache>
>();

/** By debounced or throttled function. */
export const controls = /* @__PURE__ */ new WeakMap<AnyFunction, Views<Controls, Controls>>();

/** The holds of the locked calls on the stack. */
export const runningHolds: Hold[] = [];

/** By function that queues its calls. */
export const loads = /* @__PURE__ */ new WeakMap<AnyFunction, Views<Load, Load>>();

/** By options that say `shared`, the limit of the functions that were decorated with them. */
export const sharedLimits = /* @__PURE__ */ new WeakMap<object, unknown>();

/** By abort signal, the waits that it would end, and their one listener. */
export const listening = /* @__PURE__ */ new WeakMap<
  object,
  { callbacks: Set<() => void>; listener: () => void }
>();

/** How many relays there are, and what the innermost one on the stack is handing down. */
export const relaying: { made: number; handover: Handover | undefined } = {
  made: 0,
  handover: undefined,
};
