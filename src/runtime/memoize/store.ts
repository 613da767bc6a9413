import { dropContext } from "../async-context.js";
import type { Key } from "../keys/key.js";
import { KeyMap } from "../keys/key-map.js";
import { chain, isThenable } from "../promises.js";
import { type Place, Queue } from "../queue.js";
import type { SharedSignal } from "../waiting/call-signal.js";
import { type Lifetime, Lifetimes } from "./lifetimes.js";

export interface Limits {
  readonly maxSize: number;
  readonly ttlMs: number;
  readonly maxPendingMs: number;
}

export interface Counter {
  size: number;
}

export interface Entry {
  readonly key: Key;
  value: unknown;
  /** Set while the result is pending, if its first caller had a signal and so may give up. */
  signal: SharedSignal | undefined;
  placeByUse: Place<Entry> | undefined;
  lifetime: Lifetime<Entry> | undefined;
}

/** The results that one function has for one `this`. */
export class Store {
  /** An object of its own, so that it can still be read once the store is garbage. */
  readonly counter: Counter = { size: 0 };
  readonly #total: Counter;
  readonly #limits: Limits;
  readonly #byKey = new KeyMap<Entry>();
  readonly #byUse: Queue<Entry> | undefined;
  readonly #lifetimes: Lifetimes<Entry> | undefined;

  /** `total` counts the entries of all stores of the function. */
  constructor(limits: Limits, total: Counter) {
    this.#limits = limits;
    this.#total = total;
    if (limits.maxSize !== Infinity) this.#byUse = new Queue();
    if (Math.min(limits.ttlMs, limits.maxPendingMs) !== Infinity) {
      this.#lifetimes = new Lifetimes((entry) => this.#remove(entry));
    }
  }

  /** Finds an entry that has not expired, and counts that as a use. */
  use(key: Key): Entry | undefined {
    this.#lifetimes?.expire();
    const entry = this.#byKey.get(key);
    if (entry === undefined) return undefined;
    if (entry.placeByUse !== undefined) this.#byUse!.moveToEnd(entry.placeByUse);
    return entry;
  }

  has(key: Key): boolean {
    this.dropExpired();
    return this.#byKey.get(key) !== undefined;
  }

  delete(key: Key): boolean {
    this.dropExpired();
    const entry = this.#byKey.get(key);
    if (entry) this.#remove(entry);
    return entry !== undefined;
  }

  /** Keeps `result`, and returns what callers are to get: for a promise, one that follows it. */
  add(key: Key, result: unknown, signal: SharedSignal | undefined): unknown {
    if (this.#limits.maxSize === 0) return result;
    const isPending = isThenable(result);
    const entry: Entry = {
      key,
      value: result,
      signal: isPending ? signal : undefined,
      placeByUse: undefined,
      lifetime: undefined,
    };
    if (isPending) entry.value = this.#follow(entry, result);

    // The function may have called itself with the same arguments.
    const earlier = this.#byKey.get(key);
    if (earlier) this.#remove(earlier);
    this.dropExpired();
    if (this.counter.size >= this.#limits.maxSize) this.#remove(this.#byUse!.first!);

    this.#byKey.add(key, entry);
    entry.placeByUse = this.#byUse?.push(entry);
    this.#count(1);
    this.#keep(entry, isPending ? this.#limits.maxPendingMs : this.#limits.ttlMs);
    return entry.value;
  }

  dropExpired(): void {
    this.#lifetimes?.expire();
  }

  #follow(entry: Entry, promise: PromiseLike<unknown>): Promise<unknown> {
    // By the time that it settles, the entry may be evicted and another in its place.
    const isCurrent = () => this.#byKey.get(entry.key) === entry;
    return chain(
      promise,
      (value) => {
        entry.signal = undefined;
        dropContext(entry.value as object);
        this.dropExpired();
        if (isCurrent()) this.#keep(entry, this.#limits.ttlMs);
        return value;
      },
      (error) => {
        if (isCurrent()) this.#remove(entry);
        throw error;
      },
    );
  }

  /** Keeps `entry` for `ms` from now. */
  #keep(entry: Entry, ms: number): void {
    if (ms === 0) return this.#remove(entry);
    if (entry.lifetime) this.#lifetimes!.stop(entry.lifetime);
    entry.lifetime = ms === Infinity ? undefined : this.#lifetimes!.start(entry, ms);
  }

  #remove({ key, placeByUse, lifetime }: Entry): void {
    this.#byKey.delete(key);
    if (placeByUse) this.#byUse!.remove(placeByUse);
    if (lifetime) this.#lifetimes!.stop(lifetime);
    this.#count(-1);
  }

  #count(change: number): void {
    this.counter.size += change;
    this.#total.size += change;
  }
}
