import { type Signals, wait } from "./waiting/signals.js";

/** `setTimeout` fires at once when it is given more. */
const LONGEST_TIMER_MS = 0x7fffffff;

/** `setTimeout` for any duration. Returns the function that stops it. */
export function startTimer(ms: number, callback: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const set = (left: number) => {
    timer =
      left > LONGEST_TIMER_MS
        ? setTimeout(() => set(left - LONGEST_TIMER_MS), LONGEST_TIMER_MS)
        : setTimeout(callback, Math.max(0, Math.ceil(left)));
  };
  if (ms !== Infinity) set(ms);
  return () => clearTimeout(timer);
}

/** Resolves after `ms`, unless an abort rejects it first. */
export function sleep(ms: number, signals: Signals): Promise<void> {
  return wait(signals, (resolve) => startTimer(ms, resolve));
}
