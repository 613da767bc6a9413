import { Queue } from "./queue.js";
import { type Signals, wait } from "./waiting/signals.js";

/** So many places, given to those who wait in the order in which they asked. */
export class Semaphore {
  #free: number;
  readonly #waiting = new Queue<() => void>();

  constructor(places: number) {
    this.#free = places;
  }

  get isFull(): boolean {
    return this.#free === 0;
  }

  tryAcquire(): boolean {
    if (this.isFull) return false;
    this.#free--;
    return true;
  }

  /** What the caller chains to the promise runs in the caller's own `AsyncLocalStorage` context. */
  acquire(signals: Signals): Promise<void> {
    if (this.tryAcquire()) return Promise.resolve();
    return wait(signals, (resolve) => {
      const place = this.#waiting.push(resolve);
      return () => this.#waiting.remove(place);
    });
  }

  release(): void {
    const wakeNext = this.#waiting.shift();
    // The place goes straight to the next in line, so that no newcomer takes it before that one wakes.
    if (wakeNext) wakeNext();
    else this.#free++;
  }
}
