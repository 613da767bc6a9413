import type { Key } from "../keys/key.js";
import { KeyMap } from "../keys/key-map.js";
import { chain, isThenable } from "../promises.js";
import { type Place, Queue } from "../queue.js";

export interface Limits {
  readonly maxSize: number;
  readonly ttlMs: number;
}

export interface Counter {
  size: number;
}

export interface Entry {
  readonly key: Key;
  value: unknown;
  expiresAt: number;
  placeByUse: Place<Entry> | undefined;
  placeByExpiry: Place<Entry> | undefined;
}

/** The results that one function has for one `this`. */
export class Store {
  /** An object of its own, so that it can still be read once the store is garbage. */
  readonly counter: Counter = { size: 0 };
  readonly #total: Counter;
  readonly #limits: Limits;
  readonly #byKey = new KeyMap<Entry>();
  readonly #byUse: Queue<Entry> | undefined;
  readonly #byExpiry: Queue<Entry> | undefined;

  /** `total` counts the entries of all stores of the function. */
  constructor(limits: Limits, total: Counter) {
    this.#limits = limits;
    this.#total = total;
    if (limits.maxSize !== Infinity) this.#byUse = new Queue();
    if (limits.ttlMs !== Infinity) this.#byExpiry = new Queue();
  }

  /** Finds an entry that has not expired, and counts that as a use. */
  use(key: Key): Entry | undefined {
    const entry = this.#byKey.get(key);
    if (entry === undefined) return undefined;
    if (entry.placeByExpiry !== undefined && entry.expiresAt <= performance.now()) {
      this.dropExpired();
      return undefined;
    }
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
  add(key: Key, result: unknown): unknown {
    if (this.#limits.maxSize === 0) return result;
    const entry: Entry = {
      key,
      value: result,
      expiresAt: Infinity,
      placeByUse: undefined,
      placeByExpiry: undefined,
    };
    const isPending = isThenable(result);
    if (isPending) entry.value = this.#follow(entry, result);

    // The function may have called itself with the same arguments.
    const earlier = this.#byKey.get(key);
    if (earlier) this.#remove(earlier);
    this.dropExpired();
    if (this.counter.size >= this.#limits.maxSize) this.#remove(this.#byUse!.first!);

    this.#byKey.add(key, entry);
    entry.placeByUse = this.#byUse?.push(entry);
    this.#count(1);
    if (!isPending) this.#startLifetime(entry);
    return entry.value;
  }

  /** There is no timer for this: it would keep the store, and a process, alive. */
  dropExpired(): void {
    const queue = this.#byExpiry;
    if (!queue) return;
    const now = performance.now();
    while (queue.first && queue.first.expiresAt <= now) this.#remove(queue.first);
  }

  #follow(entry: Entry, promise: PromiseLike<unknown>): Promise<unknown> {
    // By the time that it settles, the entry may be evicted and another in its place.
    const isCurrent = () => this.#byKey.get(entry.key) === entry;
    return chain(
      promise,
      (value) => {
        if (isCurrent()) this.#startLifetime(entry);
        return value;
      },
      (error) => {
        if (isCurrent()) this.#remove(entry);
        throw error;
      },
    );
  }

  #startLifetime(entry: Entry): void {
    if (!this.#byExpiry) return;
    if (this.#limits.ttlMs === 0) return this.#remove(entry);
    entry.expiresAt = performance.now() + this.#limits.ttlMs;
    entry.placeByExpiry = this.#byExpiry.push(entry);
  }

  #remove({ key, placeByUse, placeByExpiry }: Entry): void {
    this.#byKey.delete(key);
    if (placeByUse) this.#byUse!.remove(placeByUse);
    if (placeByExpiry) this.#byExpiry!.remove(placeByExpiry);
    this.#count(-1);
  }

  #count(change: number): void {
    this.counter.size += change;
    this.#total.size += change;
  }
}
