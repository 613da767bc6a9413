import { sleepers } from "./state.js";

/** The part of an `AbortSignal` that is used, so that the types need neither the DOM's nor Node's. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** `setTimeout` fires at once when it is given more. */
const LONGEST_TIMER_MS = 0x7fffffff;

/** `setTimeout` for any duration. Returns the function that stops it. */
export function startTimer(ms: number, callback: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = (left: number) => {
    timer =
      left > LONGEST_TIMER_MS
        ? setTimeout(() => wait(left - LONGEST_TIMER_MS), LONGEST_TIMER_MS)
        : setTimeout(callback, Math.max(0, Math.ceil(left)));
  };
  if (ms !== Infinity) wait(ms);
  return () => clearTimeout(timer);
}

/** Resolves after `ms`, or as soon as `signal` is aborted. */
export function sleep(ms: number, signal?: Signal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const wake = () => {
      stopTimer();
      stopListening?.();
      resolve();
    };
    const stopTimer = startTimer(ms, wake);
    const stopListening = signal && onAbort(signal, wake);
  });
}

/** All sleeps share one listener, because Node warns of a leak when a signal has more than ten. */
function onAbort(signal: Signal, wake: () => void): () => void {
  let group = sleepers.get(signal);
  if (!group) {
    const wakers = new Set<() => void>();
    group = { wakers, listener: () => wakers.forEach((each) => each()) };
    sleepers.set(signal, group);
  }
  const { wakers, listener } = group;
  if (wakers.size === 0) signal.addEventListener("abort", listener);
  wakers.add(wake);
  return () => {
    wakers.delete(wake);
    if (wakers.size === 0) signal.removeEventListener("abort", listener);
  };
}
