import fc from "fast-check";
import { expect } from "vitest";

const factor = Number(process.env.FNDECO_RUNS ?? 1);
const seed = Number(process.env.FNDECO_SEED ?? 1);
if (!(factor > 0) || !Number.isInteger(seed)) {
  throw new Error("FNDECO_RUNS must be a positive number, and FNDECO_SEED an integer.");
}

/** Test options that give a longer run the time that it needs. */
export const patience = { timeout: 180_000 * Math.max(1, factor) };

export const settings = (usualRuns) => ({ seed, numRuns: Math.ceil(usualRuns * factor) });

/**
 * Fails if a generator has stopped reaching a kind of case. `usual` is the count of a usual run. The
 * floor lies a tenth and four standard deviations under it, so that it holds for any seed.
 */
export function expectAbout(count, usual, kind) {
  const mean = usual * factor;
  expect(count, kind).toBeGreaterThanOrEqual(Math.floor(0.9 * mean - 4 * Math.sqrt(mean)));
}

/** Asserts `check` for generated values, and shrinks a failing one. */
export function forAll(arbitrary, usualRuns, check) {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    settings(usualRuns),
  );
}

/** Generated values in groups, for checks that pay for a compiler or a process once a group. */
export function* batches(arbitrary, usualRuns, size = 200) {
  const { numRuns } = settings(usualRuns);
  for (let done = 0; done < numRuns; done += size) {
    yield fc.sample(arbitrary, {
      seed: seed * 7919 + done,
      numRuns: Math.min(size, numRuns - done),
    });
  }
}
