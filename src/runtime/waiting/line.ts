// What the decorators that queue have in common.
import { formatName } from "../format.js";
import { aCountOrZero } from "../options.js";
import { onSettled, promiseOf } from "../promises.js";
import type { UnknownFunction } from "../types.js";
import type { Load } from "./load.js";
import { aSignalOption, onAbort, type SignalOption, type Signals } from "./signals.js";

export interface QueueOptions {
  /** Takes a call out of the queue: a signal, or a function that finds one from each call. */
  signal?: SignalOption;
  /** The most calls that may wait. A further one fails with a `QueueFullError`. */
  maxWaiting?: number | undefined;
}

export const queueRules = { signal: aSignalOption, maxWaiting: aCountOrZero };

/** As many calls were waiting as may, and the function did not run. */
export class QueueFullError extends Error {
  override readonly name = "QueueFullError";
  /** The limit that was reached. */
  readonly maxWaiting: number;

  constructor(message: string, maxWaiting: number) {
    super(message);
    this.maxWaiting = maxWaiting;
  }
}

export function queueFull(fn: UnknownFunction, maxWaiting: number): QueueFullError {
  const message = `${formatName(fn)} is busy, and its queue has reached the limit of ${maxWaiting}`;
  return new QueueFullError(message, maxWaiting);
}

/** Counts the calls of one queue, or of several together. */
export class Line implements Load {
  running = 0;
  waiting = 0;
  readonly #whole: Line | undefined;

  /** Each call counts in `whole` too. */
  constructor(whole?: Line) {
    this.#whole = whole;
  }

  count(state: keyof Load, change: number): void {
    if (state === "running") this.running += change;
    else this.waiting += change;
    this.#whole?.count(state, change);
  }

  /** Counts `call` as running until its promise settles. */
  run(call: () => unknown, onEnd?: () => void): Promise<unknown> {
    this.count("running", 1);
    return onSettled(promiseOf(call), () => {
      this.count("running", -1);
      onEnd?.();
    });
  }

  /**
   * Counts a call as waiting until its `turn` comes, and then starts it. The turn may come to a call
   * that is aborted: a user's lock cannot be told to stop, and any turn takes a tick to arrive. The turn then
   * goes to `giveBack`, whose errors are ignored, since the caller has gone.
   */
  wait<Turn>(
    signals: Signals,
    turn: PromiseLike<Turn>,
    start: (turn: Turn) => unknown,
    giveBack: (turn: Turn) => unknown,
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      let isWaiting = true;
      const leave = () => {
        if (isWaiting) this.count("waiting", -1);
        isWaiting = false;
        stopListening();
      };
      const fail = (error: unknown) => (leave(), reject(error));
      const begin = (value: Turn) => {
        if (!isWaiting) return void promiseOf(() => giveBack(value)).catch(() => {});
        leave();
        resolve(promiseOf(() => start(value)));
      };

      this.count("waiting", 1);
      const stopListening = onAbort(signals, fail);
      Promise.resolve(turn).then(begin, fail);
    });
  }
}
