// The bookkeeping of `rateLimit`.
import type { Key } from "./keys/key.js";
import { KeyMap } from "./keys/key-map.js";
import { type Place, Queue } from "./queue.js";
import { Semaphore } from "./semaphore.js";

/** The recent calls of one key. */
export interface Allowance {
  readonly key: Key;
  /** For each recent call, the time at which it leaves the window. */
  readonly expiries: Queue<number>;
  /** The first call that waits holds it, and the others line up for it. */
  readonly turn: Semaphore;
}

/** A sliding window for each key. */
export class Allowances {
  readonly #calls: number;
  readonly #windowMs: number;
  readonly #byKey = new KeyMap<Place<Allowance>>();
  readonly #byLatestCall = new Queue<Allowance>();

  constructor(calls: number, windowMs: number) {
    this.#calls = calls;
    this.#windowMs = windowMs;
  }

  /** Also frees the keys that have gone idle. A timer for that would keep a process alive. */
  of(key: Key, now: number): Allowance {
    const queue = this.#byLatestCall;
    while (queue.first && isIdle(queue.first, now)) this.#byKey.delete(queue.shift()!.key);

    let place = this.#byKey.get(key);
    if (!place) {
      place = queue.push({ key, expiries: new Queue(), turn: new Semaphore(1) });
      this.#byKey.add(key, place);
    }
    return place.item;
  }

  /** Counts a call and returns 0 if it may start. Otherwise returns the milliseconds until it may. */
  claim(allowance: Allowance, now: number): number {
    const { key, expiries } = allowance;
    dropExpired(allowance, now);
    if (expiries.size >= this.#calls) {
      // Capped, because rounding in `now + windowMs - now` can exceed the window by a hair.
      return Math.ceil(Math.min(expiries.first! - now, this.#windowMs));
    }
    expiries.push(now + this.#windowMs);
    this.#byLatestCall.moveToEnd(this.#byKey.get(key)!);
    return 0;
  }
}

function dropExpired({ expiries }: Allowance, now: number): void {
  while (expiries.size > 0 && expiries.first! <= now) expiries.shift();
}

function isIdle(allowance: Allowance, now: number): boolean {
  dropExpired(allowance, now);
  return allowance.expiries.size === 0 && !allowance.turn.isFull;
}
