// The bookkeeping of `rateLimit`.
import { msUntil, watchClock } from "./clock.js";
import type { Key } from "./keys/key.js";
import { KeyMap } from "./keys/key-map.js";
import { type Place, Queue } from "./queue.js";
import { Semaphore } from "./semaphore.js";
import { Line } from "./waiting/line.js";

/** The recent calls of one key. */
export interface Allowance {
  readonly key: Key;
  /** For each recent call, the time at which it leaves the window. */
  readonly expiries: Queue<number>;
  /** The first call that waits holds it, and the others line up for it. */
  readonly turn: Semaphore;
  readonly line: Line;
}

/** A sliding window for each key. */
export class Allowances {
  /** The calls of every key. */
  readonly line: Line;
  readonly #calls: number;
  readonly #windowMs: number;
  #byKey = new KeyMap<Place<Allowance>>();
  #byLatestCall = new Queue<Allowance>();
  readonly #now = watchClock(() => {
    this.#byKey = new KeyMap();
    this.#byLatestCall = new Queue();
  });

  constructor(calls: number, windowMs: number, whole: Line) {
    this.#calls = calls;
    this.#windowMs = windowMs;
    this.line = new Line(whole);
  }

  /** Also frees the keys that have gone idle. A timer for that would keep a process alive. */
  of(key: Key): Allowance {
    const now = this.#now();
    const queue = this.#byLatestCall;
    while (queue.first && isIdle(queue.first, now)) this.#byKey.delete(queue.shift()!.key);

    let place = this.#byKey.get(key);
    if (!place) {
      const line = new Line(this.line);
      place = queue.push({ key, expiries: new Queue(), turn: new Semaphore(1), line });
      this.#byKey.add(key, place);
    }
    return place.item;
  }

  /** The milliseconds until a call may start, which are 0 if it may now. */
  waitMs(allowance: Allowance): number {
    const { expiries } = allowance;
    if (expiries.size < this.#calls) return 0;
    const now = this.#now();
    dropExpired(allowance, now);
    return expiries.size < this.#calls ? 0 : msUntil(expiries.first!, now);
  }

  /** Counts a call that starts now. */
  claim(allowance: Allowance): void {
    const now = this.#now();
    dropExpired(allowance, now);
    allowance.expiries.push(now + this.#windowMs);
    // The key is gone if a test has swapped the clock while the call waited.
    const place = this.#byKey.get(allowance.key);
    if (place) this.#byLatestCall.moveToEnd(place);
  }
}

function dropExpired({ expiries }: Allowance, now: number): void {
  while (expiries.size > 0 && msUntil(expiries.first!, now) === 0) expiries.shift();
}

function isIdle(allowance: Allowance, now: number): boolean {
  dropExpired(allowance, now);
  return allowance.expiries.size === 0 && !allowance.turn.isFull;
}
