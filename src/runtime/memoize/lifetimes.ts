import { msUntil, watchClock } from "../clock.js";
import { type Place, Queue } from "../queue.js";

export type Lifetime<Item> = Place<{ item: Item; ms: number; endsAt: number }>;

/** Says when items expire. It has no timer, which would keep the items, and a process, alive. */
export class Lifetimes<Item> {
  /** Lifetimes of one length end in the order in which they start. A store has two lengths. */
  readonly #queues: { ms: number; queue: Queue<Lifetime<Item>["item"]> }[] = [];
  readonly #onEnd: (item: Item) => void;
  readonly #now = watchClock(() => this.#expireUntil(Number.MAX_VALUE));

  /** `onEnd` must stop the item's lifetime. */
  constructor(onEnd: (item: Item) => void) {
    this.#onEnd = onEnd;
  }

  start(item: Item, ms: number): Lifetime<Item> {
    return this.#queueFor(ms).push({ item, ms, endsAt: this.#now() + ms });
  }

  stop(lifetime: Lifetime<Item>): void {
    this.#queueFor(lifetime.item.ms).remove(lifetime);
  }

  expire(): void {
    this.#expireUntil(this.#now());
  }

  #expireUntil(now: number): void {
    for (const { queue } of this.#queues) {
      while (queue.first && msUntil(queue.first.endsAt, now) === 0) this.#onEnd(queue.first.item);
    }
  }

  #queueFor(ms: number) {
    let found = this.#queues.find((each) => each.ms === ms);
    if (!found) this.#queues.push((found = { ms, queue: new Queue() }));
    return found.queue;
  }
}
