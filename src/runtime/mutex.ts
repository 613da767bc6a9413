import { Semaphore } from "./semaphore.js";
import { requireFunction } from "./values.js";
import type { Signals } from "./waiting/signals.js";

/** A lock for async code. Those who wait get it in the order in which they asked. */
export class Mutex {
  readonly #place = new Semaphore(1);

  get isLocked(): boolean {
    return this.#place.isFull;
  }

  /** Takes the lock if it is free, and says whether it was. */
  tryAcquire(): boolean {
    return this.#place.tryAcquire();
  }

  /** Resolves once the caller holds the lock. */
  acquire(): Promise<void>;
  /** @internal */
  acquire(signals: Signals): Promise<void>;
  acquire(signals?: unknown): Promise<void> {
    // As a callback, it may be handed anything.
    return this.#place.acquire(Array.isArray(signals) ? signals : []);
  }

  /** Ends the present hold, whoever has it. `hold` and `run` cannot end another's. */
  release(): void {
    if (!this.isLocked) throw new Error("This mutex is not locked, so it cannot be released");
    this.#place.release();
  }

  /** Resolves once the caller holds the lock, to a function that releases it, at most once. */
  async hold(): Promise<() => void> {
    await this.acquire();
    let isHeld = true;
    return () => {
      if (!isHeld) return;
      isHeld = false;
      this.release();
    };
  }

  /** Runs `fn` under the lock, which is held until it ends or its promise settles. */
  async run<Result>(fn: () => Result): Promise<Awaited<Result>> {
    requireFunction("run", fn);
    const release = await this.hold();
    try {
      return await fn();
    } finally {
      release();
    }
  }
}
