import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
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

/**
 * Runs both measurements in each round, in alternating order, after one round that does not count.
 * The ratio is the median of the rounds' ratios, so a slow moment weighs on both sides.
 */
export async function paired(rounds, measureOurs, measureBaseline) {
  const ours = [];
  const baseline = [];
  for (let round = 0; round <= rounds; round++) {
    const sides = [
      [ours, measureOurs],
      [baseline, measureBaseline],
    ];
    for (const [results, measure] of round % 2 ? sides : sides.reverse()) {
      const result = await measure();
      if (round > 0) results.push(result);
    }
  }
  const ratios = ours.map((each, round) => each.ms / baseline[round].ms);
  return {
    ours,
    baseline,
    ratio: median(ratios),
    low: Math.min(...ratios),
    high: Math.max(...ratios),
  };
}

export const medianOf = (results, key) => median(results.map((each) => each[key]));
