import { chain, isThenable } from "../promises.js";
import { type Place, Queue } from "../queue.js";
import type { Key, Primitive, Snapshot } from "./key.js";
import { SnapshotMap } from "./snapshot-map.js";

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
  readonly #byPrimitive = new Map<Primitive, Entry>();
  readonly #bySnapshot = new SnapshotMap<Entry>();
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
    const entry = this.#find(key);
    if (entry === undefined) return undefined;
    if (entry.placeByExpiry !== undefined && entry.expiresAt <= performance.now()) {
      this.dropExpired();
      return undefined;
    }
    if (entry.placeByUse !== undefined) this.#byUse!.moveToEnd(entry.placeByUse);
    return entry;
  }

  /** Keeps `result`, and returns what callers are to get: for a promise, one that follows it. */
  add(key: Key, result: unknown): unknown {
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
    const earlier = this.#find(key);
    if (earlier) this.#remove(earlier);
    this.dropExpired();
    if (this.counter.size >= this.#limits.maxSize) this.#remove(this.#byUse!.first!);

    if (isSnapshot(key)) this.#bySnapshot.add(key, entry);
    else this.#byPrimitive.set(key, entry);
    entry.placeByUse = this.#byUse?.push(entry);
    if (!isPending) this.#startLifetime(entry);
    this.#count(1);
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
    const isCurrent = () => this.#find(entry.key) === entry;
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
    entry.expiresAt = performance.now() + this.#limits.ttlMs;
    entry.placeByExpiry = this.#byExpiry.push(entry);
  }

  #find(key: Key): Entry | undefined {
    return isSnapshot(key) ? this.#bySnapshot.get(key) : this.#byPrimitive.get(key);
  }

  #remove({ key, placeByUse, placeByExpiry }: Entry): void {
    if (isSnapshot(key)) this.#bySnapshot.delete(key);
    else this.#byPrimitive.delete(key);
    if (placeByUse) this.#byUse!.remove(placeByUse);
    if (placeByExpiry) this.#byExpiry!.remove(placeByExpiry);
    this.#count(-1);
  }

  #count(change: number): void {
    this.counter.size += change;
    this.#total.size += change;
  }
}

function isSnapshot(key: Key): key is Snapshot {
  return typeof key === "object" && key !== null;
}
