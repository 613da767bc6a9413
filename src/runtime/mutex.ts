import { Queue } from "./queue.js";

/** A lock for async code. Those who wait get it in the order in which they asked. */
export class Mutex {
  #isLocked = false;
  readonly #waiting = new Queue<() => void>();

  get isLocked(): boolean {
    return this.#isLocked;
  }

  /** Takes the lock if it is free, and says whether it was. */
  tryAcquire(): boolean {
    if (this.#isLocked) return false;
    this.#isLocked = true;
    return true;
  }

  /** Resolves once the caller holds the lock. */
  acquire(): Promise<void> {
    if (this.tryAcquire()) return Promise.resolve();
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  release(): void {
    if (!this.#isLocked) throw new Error("This mutex is not locked, so it cannot be released");
    const wakeNext = this.#waiting.shift();
    // It passes on still locked, so that no newcomer slips in before the next one wakes.
    if (wakeNext) wakeNext();
    else this.#isLocked = false;
  }
}
