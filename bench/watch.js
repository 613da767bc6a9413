// `fndeco tsc --watch` on TypeScript 7: the time of a rebuild, and memory over many edits.
import { execFileSync } from "node:child_process";
import { nativeProject, tsconfig } from "../test/cli/command.js";
import { removeProjects } from "../test/support/project.js";
import { isMain, median, paired, printTable } from "./report.js";
import { workload } from "./workload.js";

const ROUNDS = Number(process.env.ROUNDS ?? 9);
const EDITS = Number(process.env.EDITS ?? 200);
const PARTS = 4;
const EDITED = "src/m5.ts";

function projectOf() {
  // The default libraries, as in the other builds.
  const options = { lib: undefined, target: "es2022", strict: true, sourceMap: true };
  return nativeProject({ ...workload("decorated"), "tsconfig.json": tsconfig(options) });
}

async function timeColdBuild(project) {
  const start = performance.now();
  const { status, stdout, stderr } = await project.compile();
  if (status !== 0) throw new Error(`The build failed:\n${stdout}${stderr}`);
  return { ms: performance.now() - start };
}

/** Each call edits a decorated function's body, and times from the save to the build's end. */
function editorOf(project, watcher) {
  const source = project.read(EDITED);
  let edits = 0;
  return async () => {
    const edit = `label.length + ${++edits};`;
    const start = performance.now();
    project.write({ [EDITED]: source.replace("label.length;", edit) });
    const output = await watcher.built();
    const ms = performance.now() - start;
    const script = project.read(EDITED.replace("src", "out").replace(".ts", ".js"));
    if (!output.includes("Found 0 errors") || !script.includes(edit)) throw new Error(output);
    return { ms };
  };
}

/** Prints a line for each process: its id, its parent's, and its resident kilobytes. */
const LIST_PROCESSES =
  process.platform === "win32"
    ? [
        "powershell",
        "-NoProfile",
        "-Command",
        "Get-CimInstance Win32_Process | % { ($_.ProcessId, $_.ParentProcessId, ($_.WorkingSetSize -shr 10)) -join ' ' }",
      ]
    : ["ps", "-A", "-o", "pid=,ppid=,rss="];

/** The resident memory of a process and its children, which here are Node and the compiler. */
function megabytesOf(pid) {
  const table = execFileSync(LIST_PROCESSES[0], LIST_PROCESSES.slice(1), { encoding: "utf8" });
  const rows = table.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  const ours = rows.filter(([own, parent]) => own === pid || parent === pid);
  return ours.reduce((sum, [, , kilobytes]) => sum + kilobytes / 1024, 0);
}

function rowOf(name, values, digits = 0) {
  const [middle, low, high] = [median(values), Math.min(...values), Math.max(...values)].map(
    (value) => value.toFixed(digits),
  );
  return [name, middle, `${low} to ${high}`];
}

export async function run() {
  const [watched, cold] = [projectOf(), projectOf()];
  const watcher = watched.watch();
  try {
    await watcher.built();
    const edit = editorOf(watched, watcher);
    const megabytes = [];
    while (megabytes.length < EDITS) {
      await edit();
      megabytes.push(megabytesOf(watcher.pid));
    }
    const { ours, baseline } = await paired(ROUNDS, edit, () => timeColdBuild(cold));

    const [rebuilds, builds] = [ours, baseline].map((side) => side.map(({ ms }) => ms));
    const ratios = rebuilds.map((ms, round) => ms / builds[round]);
    const size = Math.ceil(EDITS / PARTS);
    const memoryRows = Array.from({ length: Math.ceil(EDITS / size) }, (_, part) => {
      const [from, to] = [part * size, Math.min(EDITS, (part + 1) * size)];
      return rowOf(`Memory after edits ${from + 1} to ${to}, MB`, megabytes.slice(from, to));
    });
    printTable(
      `fndeco tsc --watch on 7: ${ROUNDS} paired runs, and the memory of Node and the compiler`,
      ["Measure", "Median", "Range"],
      [
        rowOf("Cold build, ms", builds),
        rowOf("From saving one edit to the end of its build, ms", rebuilds),
        rowOf("Rebuild over cold build", ratios, 2),
        ...memoryRows,
      ],
    );
  } finally {
    await watcher.stop();
    removeProjects();
  }
}

if (isMain(import.meta.url)) await run();
