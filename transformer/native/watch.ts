// `fndeco tsc --watch`: builds again whenever something that the last build looked at has changed.
import { printable } from "../text/error.js";
import { UsageError } from "../text/usage-error.js";
import { BuildInputs } from "./build-inputs.js";
import type { Job } from "./command-line.js";
import type { Compiler } from "./compiler.js";
import { watchFoldersOf } from "./folder-watcher.js";
import { loadProjects, rootsOf, runJob } from "./job.js";
import type { Project } from "./project.js";
import { Reporter } from "./report.js";
import type { Run, WatchState } from "./run.js";
import { Views } from "./views.js";

export async function watch(compiler: Compiler, job: Job): Promise<never> {
  const inputs = new BuildInputs();
  compiler.configure({
    runExternalCode: Boolean(job.line.options.runExternalCode),
    observe: (path, operation) => inputs.add(path, operation),
  });
  const watchState: WatchState = { changed: new Set(), buildInfo: new Map(), programs: new Map() };
  const run = { compiler, views: new Views(), watchState };

  const load = (): Project[] => {
    for (const path of rootsOf(job)) inputs.add(path);
    try {
      return loadProjects(compiler, job);
    } catch (error) {
      // A tsconfig may vanish for a moment while it is replaced. That change starts the next build.
      if (inputs.findChanged().size === 0) throw error;
      return [];
    }
  };

  let startMessage = "Starting compilation in watch mode...";
  for (;;) {
    const projects = load();
    buildOnce(run, job, projects, inputs, startMessage);

    const changed = (watchState.changed = await nextChange(inputs, () =>
      configsWithOtherFiles(projects, load()),
    ));
    run.views.keepOnly((path) => inputs.has(path) && !changed.has(path));
    inputs.startNextBuild(changed);
    if (job.kind === "build") job.flags.force = false;
    startMessage = "File change detected. Starting incremental compilation...";
  }
}

function buildOnce(
  run: Run,
  job: Job,
  projects: Project[],
  inputs: BuildInputs,
  startMessage: string,
): void {
  const { module, api } = run.compiler;
  const reporter = new Reporter(module, api, job.line.options);
  const { options } = (job.kind === "compile" && projects[0]) || job.line;
  reporter.watchStatus(startMessage, !options.preserveWatchOutput);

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
  inputs.ignoreOwnWrites(emitted);
  for (const { buildInfoPath } of projects) if (buildInfoPath) inputs.remove(buildInfoPath);

  const count = reporter.errorCount + failures;
  const errors = count === 1 ? "error" : "errors";
  reporter.watchStatus(`Found ${count} ${errors}. Watching for file changes.`);
}

/** Waits until an input has changed, or `findChangedConfigs` names a tsconfig, and gives those paths. */
async function nextChange(
  inputs: BuildInputs,
  findChangedConfigs: () => string[],
): Promise<Set<string>> {
  for (;;) {
    // Watching starts before the comparison, so that no change falls between the two.
    const watcher = watchFoldersOf(inputs);
    try {
      const { size } = inputs;
      const changed = new Set([...findChangedConfigs(), ...inputs.findChanged()]);
      if (changed.size > 0) return changed;
      // Listing the files may have met a new folder, which is not watched yet.
      if (inputs.size === size) await watcher.activity;
    } finally {
      watcher.close();
    }
  }
}

/** The tsconfigs whose `include` now finds other files. */
function configsWithOtherFiles(before: Project[], now: Project[]): string[] {
  const listOf = ({ configPath, fileNames }: Project): string =>
    [configPath, ...fileNames].join("\0");
  const known = new Set(before.map(listOf));
  return now.flatMap((project) => (known.has(listOf(project)) ? [] : (project.configPath ?? [])));
}
