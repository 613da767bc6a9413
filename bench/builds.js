// Times whole builds and runs beside the same project wrapped by hand, and runs what they built.
import { removeProjects } from "../test/support/project.js";
import { next, tsc6, tsc7, tspc, vite } from "./contenders.js";
import { measureBuild } from "./measure-build.js";
import { interleave, isMain, printTable, summarize, summarizeRatios } from "./report.js";
import { runners } from "./runners.js";
import { ALL_DECORATED, describeShape, ONE_MODULE, TEN_TIMES, USUAL } from "./workload.js";

/** A baseline and the builds that take turns with it, for as many rounds as fit in `seconds`. */
const compare = (seconds, { baseline, fndeco }, ...more) => ({
  seconds,
  builds: [baseline, fndeco, ...more],
});

const [warm, first] = [false, true].map((isFirstRun) => runners({ isFirstRun }));

export const TABLES = {
  run: { shape: USUAL, comparisons: [compare(25, warm, warm.withTsx), compare(20, first)] },
  "run-one": { shape: ONE_MODULE, comparisons: [compare(8, warm), compare(8, first)] },
  "run-commonjs": {
    shape: USUAL,
    comparisons: [false, true].map((isFirstRun) =>
      compare(20, runners({ type: "commonjs", isFirstRun })),
    ),
  },
  vite: { shape: USUAL, comparisons: [compare(90, vite, vite.inline, vite.undecorated)] },
  "tsc-7": { shape: USUAL, comparisons: [compare(60, tsc7, tsc7.undecorated)] },
  "tsc-6": { shape: USUAL, comparisons: [compare(80, tspc), compare(50, tsc6)] },
  plugins: {
    shape: USUAL,
    comparisons: [{ seconds: 50, builds: [vite.baseline, ...vite.others] }],
  },
  "all-decorated": { shape: ALL_DECORATED, comparisons: [compare(25, vite), compare(30, tsc7)] },
  "ten-times": { shape: TEN_TIMES, comparisons: [compare(50, vite)] },
  next: { shape: USUAL, comparisons: [compare(160, next)] },
};

/** Says what a build's output does when it is run. Only another plugin's may be wrong. */
async function verdictOn({ name, outcome, mayBeWrong }, expected) {
  const { total, error } = await outcome();
  if (!error && total && total === expected) return "right";
  const verdict = error ? `throws \`${error}\`` : `prints ${total}, not ${expected}`;
  if (!mayBeWrong) throw new Error(`The output of ${name} ${verdict}`);
  return verdict;
}

async function rowsOf({ seconds, builds: makers }, shape) {
  const builds = makers.map((make) => make(shape));
  const results = await interleave(
    builds.map((build) => () => measureBuild(build)),
    { seconds },
  );
  const { total } = await builds[0].outcome();

  const cellsOf = (index, key) => {
    const [values, baseline] = [index, 0].map((side) => results[side].map((each) => each[key]));
    return [summarize(values), index === 0 ? "" : summarizeRatios(values, baseline)];
  };
  return Promise.all(
    builds.map(async (build, index) => [
      build.name,
      String(results[index].length),
      ...cellsOf(index, "ms"),
      ...cellsOf(index, "megabytes"),
      await verdictOn(build, total),
    ]),
  );
}

export async function run(name) {
  const { shape, comparisons } = TABLES[name];
  const rows = [];
  for (const comparison of comparisons) {
    try {
      rows.push(...(await rowsOf(comparison, shape)));
    } catch (error) {
      // The other rows took minutes, and still hold.
      console.error(error);
      process.exitCode = 1;
    } finally {
      removeProjects();
    }
  }
  printTable(
    `${describeShape(shape)}:`,
    ["Command", "Rounds", "Time, ms", "Time ratio", "Peak memory, MB", "Memory ratio", "Output"],
    rows,
  );
}

if (isMain(import.meta.url)) await run(process.argv[2]);
