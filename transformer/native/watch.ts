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
    observe: (path, operation) => inputs.add(path, operation),
  });
  const memory: Memory = { changed: new Set(), buildInfo: new Map(), programs: new Map() };
  const run = { compiler, views: new Views(), memory };

  const load = (): Project[] => {
    for (const path of rootsOf(job)) inputs.add(path);
    try {
      return loadProjects(compiler, job);
    } catch (error) {
      // A tsconfig may vanish for a moment while it is replaced. That change starts the next build.
      if (inputs.changed().size === 0) throw error;
      return [];
    }
  };

  let opening = "Starting compilation in watch mode...";
  for (;;) {
    const projects = load();
    buildOnce(run, job, projects, inputs, opening);

    const changed = (memory.changed = await nextChange(inputs, () => relisted(projects, load())));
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
  let emitted: string[] = [];
  try {
    ({ emitted } = runJob(run, job, projects, reporter));
  } catch (error) {
    // A file that cannot be read or written now may be fine after the next change.
    if (!(error instanceof UsageError)) throw error;
    console.error(`fndeco: ${printable(error.message)}`);
    failures++;
  }
  inputs.acceptOutputs(emitted);
  for (const { buildInfoPath } of projects) if (buildInfoPath) inputs.remove(buildInfoPath);

  const count = reporter.errorCount + failures;
  const errors = count === 1 ? "error" : "errors";
  reporter.watchStatus(`Found ${count} ${errors}. Watching for file changes.`);
}

/** Waits until an input has changed, or `findRelisted` names a tsconfig, and gives those paths. */
async function nextChange(inputs: Inputs, findRelisted: () => string[]): Promise<Set<string>> {
  for (;;) {
    // The alarm is set before the look, so that no change falls between the two.
    const alarm = setAlarm(inputs);
    try {
      const { size } = inputs;
      const changed = new Set([...findRelisted(), ...inputs.changed()]);
      if (changed.size > 0) return changed;
      // Listing the files may have met a new folder, which the alarm does not cover.
      if (inputs.size === size) await alarm.rung;
    } finally {
      alarm.close();
    }
  }
}

/** The tsconfigs whose `include` now finds other files. */
function relisted(before: Project[], now: Project[]): string[] {
  const listOf = ({ configPath, fileNames }: Project): string =>
    [configPath, ...fileNames].join("\0");
  const known = new Set(before.map(listOf));
  return now.flatMap((project) => (known.has(listOf(project)) ? [] : (project.configPath ?? [])));
}
