// Carries a call's signal from `timeout` down through the layers of one function.
//
// The arguments are the user's, and browsers have no async context. So the signal is left in a
// shared place for as long as the synchronous call to the layer below lasts. A layer that calls
// later, or for several callers, takes it from there and leaves it again when it does call.
import { relaying } from "../state.js";
import type { UnknownFunction } from "../types.js";
import { layersOf } from "../wraps.js";
import type { Signal } from "./signals.js";

export interface Handover {
  readonly from: Relay;
  readonly self: unknown;
  readonly signal: Signal;
}

/** One layer's link in that chain. */
export class Relay {
  readonly #fn: UnknownFunction;
  /** Layers are made from the bottom up. */
  readonly #position = relaying.made++;

  /** `fn` is what the layer wraps. */
  constructor(fn: UnknownFunction) {
    this.#fn = fn;
  }

  /** The signal of the call that is arriving, if a layer above gave it one. */
  receive(self: unknown): Signal | undefined {
    const { handover } = relaying;
    return handover && this.#isFromLayerAbove(handover, self) ? handover.signal : undefined;
  }

  /** Calls the layer below. */
  call(self: unknown, args: unknown[], signal: Signal | undefined): unknown {
    if (!signal) return Reflect.apply(this.#fn, self, args);
    const outer = relaying.handover;
    relaying.handover = { from: this, self, signal };
    try {
      return Reflect.apply(this.#fn, self, args);
    } finally {
      relaying.handover = outer;
    }
  }

  /**
   * Whether the signal comes from a layer above, in the same function. A call that the function's
   * body makes must not take it: dropping that call would leave the body's work half done.
   */
  #isFromLayerAbove(handover: Handover, self: unknown): boolean {
    if (this.#position >= handover.from.#position) return false;
    const called = handover.from.#fn;
    if (layersOf(called).includes(this.#fn, 1)) return true;
    // A decorator that does not use `wraps` looks like a body, but for this: the compiler gives
    // every layer of a function the same name.
    const isSameName = called.name !== "" && called.name === this.#fn.name;
    return isSameName && (self === undefined || self === handover.self);
  }
}
