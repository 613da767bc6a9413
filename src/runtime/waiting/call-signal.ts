import { chain } from "../promises.js";
import { onAbort, type Signal } from "./signals.js";

/**
 * Aborted when a call's caller has been told that it timed out. It lives no longer than the call,
 * and has room for the one listener that `onAbort` adds.
 */
export class CallSignal implements Signal {
  aborted = false;
  reason: unknown;
  #listener: (() => void) | undefined;

  addEventListener(_: "abort", listener: () => void): void {
    this.#listener = listener;
  }

  removeEventListener(): void {
    this.#listener = undefined;
  }

  abort(reason: unknown): void {
    if (this.aborted) return;
    this.aborted = true;
    this.reason = reason;
    this.#listener?.();
  }
}

/** For a run that serves several callers. It is aborted when the last of them has given up. */
export class SharedSignal extends CallSignal {
  #callers = 0;

  constructor(firstCaller: Signal) {
    super();
    this.addCaller(firstCaller);
  }

  /** One that has no signal never gives up. */
  addCaller(caller: Signal | undefined): void {
    this.#callers++;
    if (!caller) return;
    onAbort([caller], (reason) => {
      if (--this.#callers === 0) this.abort(reason);
    });
  }

  /**
   * The result for a caller who joins the run. If all earlier callers have given up, the run may
   * have started anyway, and then serves this one. If it was dropped, this caller must not get the
   * others' error, and calls anew.
   */
  share(run: Promise<unknown>, caller: Signal | undefined, callAnew: () => unknown): unknown {
    if (!this.aborted) {
      this.addCaller(caller);
      return run;
    }
    return chain(run, undefined, (error) => {
      if (error !== this.reason) throw error;
      if (caller?.aborted) throw caller.reason;
      return callAnew();
    });
  }
}
