import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median, and in brackets the least and the greatest. */
export function summarize(values, digits = 0) {
  const [middle, low, high] = [median(values), Math.min(...values), Math.max(...values)].map(
    (value) => value.toFixed(digits),
  );
  return `${middle} (${low} to ${high})`;
}

/** The same for the ratios within each round, so that a slow moment weighs on both sides. */
export function summarizeRatios(values, baseline, digits = 2) {
  return summarize(
    values.map((value, round) => value / baseline[round]),
    digits,
  );
}

/** Prints a Markdown table. */
export function printTable(title, header, rows) {
  const widths = header.map((_, column) =>
    Math.max(...[header, ...rows].map((row) => row[column].length)),
  );
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log([title, "", ...[header, rule, ...rows].map(line), ""].join("\n"));
}

/** Whether the module at `url` is the one that node was started with. */
export function isMain(url) {
  return Boolean(process.argv[1]) && realpathSync(process.argv[1]) === fileURLToPath(url);
}

/** Replaces every benchmark's own number of rounds. */
const FIXED_ROUNDS = process.env.ROUNDS ? Number(process.env.ROUNDS) : undefined;
const FEWEST_ROUNDS = 3;

/**
 * Runs every measurement once in each round, each round starting with the next, and returns a list
 * of results for each. `warmUps` rounds come first and do not count. Then come `rounds`, or as many
 * as end within `seconds` of the start.
 */
export async function interleave(measurements, { rounds, seconds, warmUps = 1 }) {
  const wanted = FIXED_ROUNDS ?? rounds;
  const results = measurements.map(() => []);
  const start = performance.now();
  const hasTimeAfter = (done) => ((performance.now() - start) / done) * (done + 1) < seconds * 1000;
  const goesOn = (done) =>
    done < warmUps + (wanted ?? FEWEST_ROUNDS) || (wanted === undefined && hasTimeAfter(done));

  for (let done = 0; goesOn(done); done++) {
    for (let turn = 0; turn < measurements.length; turn++) {
      const index = (done + turn) % measurements.length;
      const result = await measurements[index]();
      if (done >= warmUps) results[index].push(result);
    }
  }
  return results;
}

/** `interleave` for two measurements. */
export async function paired(rounds, measureOurs, measureBaseline) {
  const [ours, baseline] = await interleave([measureOurs, measureBaseline], { rounds });
  return { ours, baseline };
}
