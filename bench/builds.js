// Times whole builds, as processes, beside the same project wrapped by hand and built with no plugin.
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createProject, installed, removeProjects, root } from "../test/support/project.js";
import { isMain, medianOf, paired, printTable } from "./report.js";
import { workload } from "./workload.js";

const ROUNDS = Number(process.env.ROUNDS ?? 9);
// A build of half a second varies far more than one of five.
const VITE_ROUNDS = ROUNDS * 7;

const tspc = [join(installed("ts-patch"), "bin/tspc.js")];
const tsc = [join(installed("typescript"), "bin/tsc")];
const nativeTsc = [join(installed("typescript", "typescript-7"), "bin/tsc")];
const fndecoTsc = [join(root, "dist/src/cli/main.js"), "tsc"];
const vite = [join(installed("vite"), "bin/vite.js"), "build", "--logLevel", "error"];

function projectOf(form, { plugin, toolchain }) {
  const plugins = plugin ? [{ transform: "fndeco/transformer", transformProgram: true }] : [];
  const options = {
    module: "nodenext",
    target: "es2022",
    strict: true,
    sourceMap: true,
    types: [],
  };
  return createProject(
    {
      ...workload(form),
      "tsconfig.json": {
        compilerOptions: { ...options, skipLibCheck: true, rootDir: "src", outDir: "out", plugins },
        include: ["src"],
      },
      "vite.config.js": `${plugin ? 'import fndeco from "fndeco/vite";' : ""}
        export default {
          plugins: [${plugin ? "fndeco()" : ""}],
          build: { sourcemap: true, outDir: "out", rolldownOptions: { input: "src/main.ts", output: { entryFileNames: "main.js" } } },
        };`,
    },
    { packages: { typescript: installed("typescript", toolchain) } },
  );
}

async function timeBuild(project, command) {
  const start = performance.now();
  const result = await project.node(
    "--require",
    join(root, "bench/report-process.cjs"),
    ...command,
  );
  const ms = performance.now() - start;
  if (result.status !== 0) throw new Error(`The build failed:\n${result.stdout}${result.stderr}`);
  return { ms, ...JSON.parse([...result.stderr.matchAll(/^REPORT (.*)/gm)].at(-1)?.[1] ?? "{}") };
}

async function assertSameProgram(ours, baseline) {
  const [a, b] = [await ours.node("out/main.js"), await baseline.node("out/main.js")];
  if (!a.stdout || a.stdout !== b.stdout)
    throw new Error(`The builds differ: ${a.stdout}${a.stderr}`);
}

const BUILDS = [
  { name: "tspc", against: "tspc, no plugin", ours: tspc, baseline: tspc },
  { name: "tspc", against: "plain tsc", ours: tspc, baseline: tsc },
  { name: "fndeco tsc on 6", against: "plain tsc", ours: fndecoTsc, baseline: tsc },
  {
    name: "fndeco tsc on 7",
    against: "native tsc",
    ours: fndecoTsc,
    baseline: nativeTsc,
    toolchain: "typescript-7",
  },
  { name: "vite build", against: "no plugin", ours: vite, baseline: vite },
  {
    name: "vite build, nothing decorated",
    against: "no plugin",
    ours: vite,
    baseline: vite,
    form: "by hand",
  },
];

async function compareBuilds({ ours, baseline, toolchain, form = "decorated" }) {
  const withPlugin = projectOf(form, { plugin: true, toolchain });
  const without = projectOf("by hand", { toolchain });
  const result = await paired(
    ours === vite ? VITE_ROUNDS : ROUNDS,
    () => timeBuild(withPlugin, ours),
    () => timeBuild(without, baseline),
  );
  await assertSameProgram(withPlugin, without);
  if (form === "by hand" && result.ours.some(({ parser }) => parser)) {
    throw new Error("The parser was loaded for a project with nothing decorated.");
  }
  return result;
}

/** Starts a watcher. `rebuild` edits a decorated function's body and times the answer. */
async function watch(project) {
  const watcher = project.start(process.execPath, [...tspc, "--watch"]);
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
      return { ms };
    },
  };
}

async function compareRebuilds() {
  const ours = await watch(projectOf("decorated", { plugin: true }));
  const baseline = await watch(projectOf("by hand", {}));
  try {
    return await paired(ROUNDS, ours.rebuild, baseline.rebuild);
  } finally {
    ours.stop();
    baseline.stop();
  }
}

function rowOf(name, against, { ours, baseline, ratio, low, high }, showsMemory) {
  const both = (key) => [ours, baseline].map((side) => medianOf(side, key).toFixed(0)).join(" / ");
  const spread = `${low.toFixed(2)} to ${high.toFixed(2)}`;
  return [
    name,
    against,
    both("ms"),
    ratio.toFixed(2),
    spread,
    showsMemory ? both("megabytes") : "",
  ];
}

export async function run(only = "") {
  const rows = [];
  try {
    for (const build of BUILDS.filter(({ name }) => name.includes(only))) {
      // The native compiler is another process, whose memory node does not see.
      rows.push(rowOf(build.name, build.against, await compareBuilds(build), !build.toolchain));
    }
    const name = "tspc --watch, one edit";
    if (name.includes(only)) rows.push(rowOf(name, "tspc, no plugin", await compareRebuilds()));
  } finally {
    removeProjects();
  }
  printTable(
    `Builds: medians of ${ROUNDS} paired runs (Vite: ${VITE_ROUNDS}), as fndeco / baseline`,
    ["Build", "Baseline", "Time, ms", "Ratio", "Range", "Peak memory, MB"],
    rows,
  );
}

if (isMain(import.meta.url)) await run(process.argv[2]);
