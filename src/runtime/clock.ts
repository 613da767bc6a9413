/** Sums of times round: `now + 100 - now` can be a hair over 100, and must not count as 101. */
const ROUNDING_MS = 0.001;

/** The whole milliseconds from `now` until `time`, or 0 if it has come. */
export function msUntil(time: number, now: number): number {
  return Math.max(0, Math.ceil(time - now - ROUNDING_MS));
}

/**
 * Returns `performance.now` for an owner that keeps times. Those mean nothing once a test has
 * installed, reset or removed a fake clock, so the next reading calls `forgetTimes` first.
 */
export function watchClock(forgetTimes: () => void): () => number {
  let lastClock: { now: unknown } | undefined;
  let lastTime = -Infinity;
  return () => {
    const clock = performance;
    const now = clock.now();
    // A sandbox may hand out a new view of one clock each time, which must not lift every limit.
    const isAnother = lastClock && clock !== lastClock && clock.now !== lastClock.now;
    if (isAnother || now < lastTime) forgetTimes();
    lastClock = clock;
    return (lastTime = now);
  };
}
