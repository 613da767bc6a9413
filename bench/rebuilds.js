// Times `tspc --watch` after one edit, beside the same project wrapped by hand with no plugin.
import { setTimeout } from "node:timers/promises";
import { removeProjects } from "../test/support/project.js";
import { tspc } from "./contenders.js";
import { isMain, paired, printTable, summarize, summarizeRatios } from "./report.js";
import { USUAL } from "./workload.js";

const ROUNDS = 21;

/** Starts a watcher. `rebuild` edits a decorated function's body and times the answer. */
async function watch({ project, command }) {
  const watcher = project.start(process.execPath, [...command, "--watch"]);
  const printed = async (text) => {
    while (!watcher.output.includes(text)) {
      if (watcher.child.exitCode !== null) throw new Error(watcher.output);
      await setTimeout(1);
    }
    return performance.now();
  };
  await printed("Watching for file changes");
  const source = project.read("src/m5.ts");
  let edits = 0;
  return {
    stop: () => watcher.child.kill(),
    async rebuild() {
      watcher.output = "";
      project.write({ "src/m5.ts": source.replace("label.length", `label.length + ${++edits}`) });
      // From here, to leave out the quarter second for which tsc waits for more changes.
      const start = await printed("File change detected");
      const ms = (await printed("Watching for file changes")) - start;
      if (!watcher.output.includes("Found 0 errors")) throw new Error(watcher.output);
      return ms;
    },
  };
}

export async function run() {
  const watchers = await Promise.all([tspc.fndeco(USUAL), tspc.baseline(USUAL)].map(watch));
  try {
    const { ours, baseline } = await paired(ROUNDS, ...watchers.map(({ rebuild }) => rebuild));
    printTable(
      `\`tspc --watch\`, from noticing one edit to the end of its build; ${ours.length} rounds:`,
      ["fndeco, ms", "By hand, no plugin, ms", "Ratio"],
      [[summarize(ours), summarize(baseline), summarizeRatios(ours, baseline)]],
    );
  } finally {
    for (const { stop } of watchers) stop();
    removeProjects();
  }
}

if (isMain(import.meta.url)) await run();
