// `timed` measures until the returned promise settles. Bare, it prints "brew took 51.20 ms".
import { setTimeout as sleep } from "node:timers/promises";
import { timed, type Timing } from "fndeco/runtime";

const BUDGET_MS = 20;

function reportIfSlow({ name, durationMs, failed }: Timing) {
  if (durationMs <= BUDGET_MS) return;
  console.log(`${name} ${failed ? "failed" : "finished"}, and took over ${BUDGET_MS} ms`);
}

@timed({ sink: reportIfSlow })
async function brew(drink: string) {
  await sleep(50);
  if (drink !== "tea") throw new Error(`Out of ${drink}`);
  return "A pot of tea";
}

console.log(await brew("tea"));
console.log(await brew("coffee").catch((error: Error) => error.message));
