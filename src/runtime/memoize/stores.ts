import { isObject } from "../values.js";
import { type Counter, type Limits, Store } from "./store.js";

/**
 * All results of one function, with a store for each `this`. Nothing here points at an instance's
 * store but weakly: a result may point back at its instance, and would keep it alive.
 */
export class Stores {
  hits = 0;
  misses = 0;
  /** For calls whose `this` is no object. */
  readonly shared: Store;
  readonly #limits: Limits;
  readonly #total: Counter = { size: 0 };
  readonly #byInstance = new WeakMap<object, Store>();
  /** Takes the entries of a collected instance out of the total, in engines that can tell. */
  readonly #collected =
    typeof FinalizationRegistry === "function"
      ? new FinalizationRegistry<Counter>(({ size }) => (this.#total.size -= size))
      : undefined;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.shared = new Store(limits, this.#total);
  }

  get size(): number {
    this.shared.dropExpired();
    return this.#total.size;
  }

  /** The store for a call's `this`, if it has one yet. */
  find(self: unknown): Store | undefined {
    return isObject(self) ? this.#byInstance.get(self) : this.shared;
  }

  of(instance: object): Store {
    let store = this.#byInstance.get(instance);
    if (store === undefined) {
      store = new Store(this.#limits, this.#total);
      this.#byInstance.set(instance, store);
      this.#collected?.register(store, store.counter);
    }
    return store;
  }
}
