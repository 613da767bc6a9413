// `fndeco tsc --watch`: builds again whenever something that the last build looked at has changed.
import { printable } from "../text/error.js";
import { UsageError } from "../text/usage-error.js";
import { setAlarm } from "./alarm.js";
import type { Job } from "./command-line.js";
import type { Compiler } from "./compiler.js";
import { Inputs } from "./inputs.js";
import { loadProjects, rootsOf, runJob } from "./job.js";
import type { Memory, Run } from "./program.js";
import type { Project } from "./project.js";
import { Reporter } from "./report.js";
import { Views } from "./views.js";

export async function watch(compiler: Compiler, job: Job): Promise<never> {
  const inputs = new Inputs();
  compiler.configure({
    runExternalCode: Boolean(job.line.options.runExternalCode),
    observe: (path, isListed) => inputs.add(path, isListed),
  });
  const memory: Memory = { changed: new Set(), buildInfo: new Map(), programs: new Map() };
  const run = { compiler, views: new Views(), memory };

  let opening = "Starting compilation in watch mode...";
  for (;;) {
    for (const path of rootsOf(job)) inputs.add(path);
    const projects = loadProjects(compiler, job);
    buildOnce(run, job, projects, inputs, opening);

    const hasOtherFiles = (): boolean => listOf(loadProjects(compiler, job)) !== listOf(projects);
    const changed = (memory.changed = await nextChange(inputs, hasOtherFiles));
    run.views.keepOnly((path) => inputs.has(path) && !changed.has(path));
    inputs.restart(changed);
    if (job.kind === "build") job.flags.force = false;
    opening = "File change detected. Starting incremental compilation...";
  }
}

function buildOnce(run: Run, job: Job, projects: Project[], inputs: Inputs, opening: string): void {
  const { module, api } = run.compiler;
  const reporter = new Reporter(module, api, job.line.options);
  const { options } = (job.kind === "compile" && projects[0]) || job.line;
  reporter.watchStatus(opening, !options.preserveWatchOutput);

  let failures = 0;
  try {
    inputs.accept(runJob(run, job, projects, reporter).emitted);
  } catch (error) {
    // A file that cannot be read or written now may be fine after the next change.
    if (!(error instanceof UsageError)) throw error;
    console.error(`fndeco: ${printable(error.message)}`);
    failures++;
  }
  for (const { buildInfoPath } of projects) if (buildInfoPath) inputs.remove(buildInfoPath);

  const count = reporter.errorCount + failures;
  const errors = count === 1 ? "error" : "errors";
  reporter.watchStatus(`Found ${count} ${errors}. Watching for file changes.`);
}

/** The inputs that have changed. Empty where only the list of a project's files has. */
async function nextChange(inputs: Inputs, hasOtherFiles: () => boolean): Promise<Set<string>> {
  for (;;) {
    // The alarm is set before the look, so that no change falls between the two.
    const alarm = setAlarm(inputs);
    try {
      const { size } = inputs;
      const changed = inputs.changed();
      if (changed.size > 0 || hasOtherFiles()) return changed;
      // Listing the files may have met a new folder, which the alarm does not cover.
      if (inputs.size === size) await alarm.rung;
    } finally {
      alarm.close();
    }
  }
}

function listOf(projects: Project[]): string {
  return JSON.stringify(projects.map(({ fileNames }) => [...fileNames]));
}
