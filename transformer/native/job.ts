// Does what one command line asks, once: loads its projects, compiles them and reports.
import { isFile } from "../project/files.js";
import { ERROR_CATEGORY, Status } from "./api.js";
import { build, type Built } from "./builder.js";
import type { Job } from "./command-line.js";
import { compileStepByStep } from "./step-by-step.js";
import type { Compiler } from "./compiler.js";
import type { Run } from "./run.js";
import {
  isSolution,
  loadInBuildOrder,
  loadProject,
  unsetOptions,
  type Project,
} from "./project.js";
import { displayPath, type Outcome, type Reporter } from "./report.js";
import { findUnavailable } from "./unavailable.js";

/** The exit code, and the files that were written. */
export type Result = Pick<Outcome, "status" | "emitted">;

/** The tsconfigs that the command line names. */
export function rootsOf(job: Job): string[] {
  if (job.kind === "build") return job.configPaths;
  return job.configPath ? [job.configPath] : [];
}

/** In build order. Empty where no tsconfig is found. */
export function loadProjects(compiler: Compiler, job: Job): Project[] {
  if (job.kind === "build") return loadInBuildOrder(compiler, job.configPaths, job.line);
  return rootsOf(job).every(isFile) ? [loadProject(compiler, job.configPath, job.line)] : [];
}

export function runJob(run: Run, job: Job, projects: Project[], reporter: Reporter): Result {
  if (projects.length === 0) return reportMissing(job, reporter);
  warnOfUnavailable(projects);
  run.views.setProjects(projects);
  if (job.kind === "build") return buildAll(run, job, projects, reporter);
  const [project] = projects;
  const outcome = compileOne(run, job, project);
  reporter.outcome(outcome, project.options);
  reporter.summary(project.options);
  return outcome;
}

const CANNOT_READ_FILE = 5083;

/** For a watcher, whose tsconfig may come back. */
function reportMissing(job: Job, reporter: Reporter): Result {
  const diagnostics = rootsOf(job).map((path) => ({
    pos: -1,
    end: -1,
    code: CANNOT_READ_FILE,
    category: ERROR_CATEGORY,
    text: `Cannot read file '${path}'.`,
  }));
  const outcome = { status: Status.outputsSkipped, diagnostics, emitted: [] };
  reporter.outcome(outcome, {});
  return outcome;
}

function compileOne(run: Run, { line }: Job, project: Project): Outcome {
  const { configPath, options, references } = project;
  // The builder takes only a tsconfig, builds its references too, lists no files and runs no mappers.
  const suitsBuilder =
    configPath !== undefined &&
    references.length === 0 &&
    !project.mappedConfig &&
    unsetOptions(line).length === 0 &&
    !options.listFiles &&
    !options.listFilesOnly;
  if (!suitsBuilder) return compileStepByStep(run, project);
  const { outcomes, status } = build(run, {
    isBuild: false,
    roots: [configPath],
    projects: [project],
    overrides: line.options,
    flags: {},
  });
  return { ...outcomes.get(project)!, status };
}

function buildAll(
  run: Run,
  { configPaths: roots, line, flags }: Job & { kind: "build" },
  projects: Project[],
  reporter: Reporter,
): Result {
  if (flags.verbose) {
    const list = projects.map(({ configPath }) => `\r\n    * ${displayPath(configPath!)}`);
    reporter.status(`Projects in this build: ${list.join("")}`);
  }
  const overrides = line.options;
  const { outcomes, status } = build(run, { isBuild: true, roots, projects, overrides, flags });
  for (const [project, outcome] of outcomes) {
    if (flags.verbose && !isSolution(project)) reporter.status(describe(project, outcome));
    reporter.outcome(outcome, project.options);
  }
  if (!run.watchState) reporter.summary(line.options);
  return { status, emitted: [...outcomes.values()].flatMap(({ emitted }) => emitted) };
}

function describe({ configPath }: Project, { state }: Built): string {
  const name = `'${displayPath(configPath!)}'`;
  if (state === "built") return `Building project ${name}...`;
  if (state === "up to date") return `Project ${name} is up to date`;
  return `Skipping build of project ${name} because a dependency has errors`;
}

/** In a tsconfig such an option may be meant for another tool, so the build goes on without it. */
function warnOfUnavailable(projects: Project[]): void {
  const problems = new Set(projects.flatMap(({ options }) => findUnavailable(options) ?? []));
  for (const problem of problems) console.error(`fndeco: ${problem}`);
}
