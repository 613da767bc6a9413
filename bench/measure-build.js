// Runs one build as a new process, and measures its time and peak memory.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

const SAMPLE_MS = 50;
const REPORTER = join(import.meta.dirname, "report-process.cjs");

/** The resident memory of a process and all below it. It is 0 where there is no Linux `/proc`. */
function kilobytesOf(pid) {
  try {
    const own = /^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0;
    return readdirSync(`/proc/${pid}/task`)
      .flatMap(
        (task) => readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").match(/\d+/g) ?? [],
      )
      .reduce((sum, child) => sum + kilobytesOf(child), Number(own));
  } catch {
    // Or it has just ended.
    return 0;
  }
}

export async function measureBuild({ project, command, env, outDir, startsProcesses }) {
  if (outDir) rmSync(project.path(outDir), { recursive: true, force: true });
  const start = performance.now();
  const { child, exit } = project.start(process.execPath, ["--require", REPORTER, ...command], {
    env,
  });
  // Node knows only its own peak, so a build of several processes is sampled from outside.
  const samples = [];
  const sampler =
    startsProcesses && setInterval(() => samples.push(kilobytesOf(child.pid)), SAMPLE_MS);
  const { status, stdout, stderr } = await exit.finally(() => clearInterval(sampler));
  const ms = performance.now() - start;
  if (status !== 0) throw new Error(`The build failed:\n${stdout}${stderr}`);

  const reported = [...stderr.matchAll(/^PEAK_KILOBYTES (\d+)/gm)].map(([, peak]) => Number(peak));
  return { ms, megabytes: Math.max(0, ...samples, ...reported) / 1024 };
}
