// `fndeco lsp`: the cost of the first answer as a project grows, beside TypeScript's own server on
// the same project wrapped by hand. CPU time and memory come from Linux's /proc.
import { readdirSync, readFileSync } from "node:fs";
import { Client, FNDECO, NATIVE, projectOf } from "../test/lsp/client.js";
import { removeProjects } from "../test/support/project.js";
import { interleave, isMain, median, printTable, summarize, summarizeRatios } from "./report.js";
import { USUAL, workload } from "./workload.js";

const SIZES = (process.env.FILES ?? "100,1000,3000").split(",").map(Number);
/** Opening 3,000 views takes too long to repeat. */
const roundsFor = (modules) => (modules > 1000 ? 1 : 3);
/** /proc counts in these, whatever the kernel's own clock. */
const TICKS_PER_SECOND = 100;

/** The file that is opened. `main.ts` reaches every decorated file, and `one.ts` only one. */
const OPENED = {
  "src/one.ts": "one module",
  "src/main.ts": "every module",
};
const ONE = 'import { step0_0 } from "./m0.js";\nexport const total = step0_0;\n';

const read = (pid, name) => readFileSync(`/proc/${pid}/${name}`, "utf8");

function processesUnder(pid) {
  const children = readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => read(pid, `task/${task}/children`).match(/\d+/g) ?? [],
  );
  return [pid, ...children.flatMap(processesUnder)];
}

function usageOf(pid) {
  const [, name, rest] = /\((.*)\) (.*)/.exec(read(pid, "stat"));
  const [user, system] = rest.split(" ").slice(11).map(Number);
  const megabytes = /^VmHWM:\s*(\d+)/m.exec(read(pid, "status"))[1] / 1024;
  return { isCompiler: name === "tsc", seconds: (user + system) / TICKS_PER_SECOND, megabytes };
}

async function measure(project, command, name) {
  const start = performance.now();
  const client = await Client.start(project, { command });
  try {
    client.open(name);
    const hover = await client.hover(name, "const to|tal");
    const wall = (performance.now() - start) / 1000;
    // Undecorated, the function in one.ts is no `Step`.
    if (!/total: (Step|number)\b/.test(hover)) throw new Error(`Wrong answer: ${hover}`);
    const usages = processesUnder(client.child.pid).map(usageOf);
    const sum = (key, list = usages) => list.reduce((total, each) => total + each[key], 0);
    const compiler = sum(
      "seconds",
      usages.filter(({ isCompiler }) => isCompiler),
    );
    const megabytes = sum("megabytes");

    const searchStart = performance.now();
    const context = { includeDeclaration: false };
    const found = await client.places("references", "src/m0.ts", "step0_|0, ", { context });
    const search = (performance.now() - searchStart) / 1000;
    if (!found.some((place) => place.startsWith("src/one.ts"))) {
      throw new Error(`Wrong references: ${found}`);
    }
    return { wall, compiler, megabytes, search };
  } finally {
    await client.stop();
  }
}

async function rowsOf(modules) {
  const shape = { ...USUAL, modules, decoratedEvery: 1 };
  const [decorated, byHand] = ["decorated", "by hand"].map((form) =>
    projectOf({ ...workload(form, shape), "src/one.ts": ONE }),
  );
  const rows = [];
  for (const [name, imports] of Object.entries(OPENED)) {
    const [ours, baseline] = await interleave(
      [() => measure(decorated, FNDECO, name), () => measure(byHand, NATIVE, name)],
      { rounds: roundsFor(modules), warmUps: 0 },
    );
    const of = (side, key) => side.map((each) => each[key]);
    const both = (key, digits) =>
      [ours, baseline].map((side) => median(of(side, key)).toFixed(digits)).join(" / ");
    rows.push([
      modules.toLocaleString("en"),
      imports,
      String(ours.length),
      both("compiler", 2),
      summarize(of(ours, "wall"), 2),
      summarizeRatios(of(ours, "wall"), of(baseline, "wall"), 1),
      both("megabytes", 0),
      both("search", 2),
    ]);
  }
  return rows;
}

export async function run() {
  if (process.platform !== "linux") return console.log("This section needs Linux.\n");
  const rows = [];
  try {
    for (const modules of SIZES) rows.push(...(await rowsOf(modules)));
  } finally {
    removeProjects();
  }
  printTable(
    "From the start of the language server to its first hover. Pairs are fndeco / by hand:",
    [
      "Decorated files",
      "The open file imports",
      "Rounds",
      "Compiler's CPU, s",
      "Time, s",
      "Ratio of times",
      "Peak memory, MB",
      "First references after it, s",
    ],
    rows,
  );
}

if (isMain(import.meta.url)) await run();
