// `fndeco tsc` on TypeScript 7: the native compiler checks the types views and emits the rest.
import type { Api } from "./api.js";
import { build, type Built } from "./builder.js";
import { findUnavailable, readCommandLine, type Request } from "./command-line.js";
import { compileWhole } from "./compile-whole.js";
import { Compiler } from "./compiler.js";
import type { Run } from "./program.js";
import {
  isSolution,
  loadInBuildOrder,
  loadProject,
  unsetOptions,
  type Project,
} from "./project.js";
import { Reporter, shown } from "./report.js";
import { Views } from "./views.js";

/** Returns tsc's exit code. */
export async function runNativeTsc(typescriptFolder: string, args: string[]): Promise<number> {
  const compiler = await Compiler.load(typescriptFolder);
  return compiler.withApi({}, (api) => {
    const request = readCommandLine(api, args);
    if (request.kind === "plain") return compiler.runPlain(request.args) || +request.isMistake;
    compiler.runExternalCode = Boolean(request.line.options.runExternalCode);
    const run = { compiler, views: new Views() };
    return request.kind === "build" ? buildAll(run, api, request) : compileOne(run, api, request);
  });
}

function compileOne(
  run: Run,
  api: Api,
  { configPath, line }: Request & { kind: "compile" },
): number {
  const project = loadProject(api, configPath, line);
  const { options, references } = project;
  warnOfUnavailable([project]);
  // The builder takes only a tsconfig, builds its references too, and lists no files.
  const suitsBuilder =
    configPath !== undefined &&
    references.length === 0 &&
    unsetOptions(line).length === 0 &&
    !options.listFiles &&
    !options.listFilesOnly;

  let outcome;
  if (suitsBuilder) {
    const { outcomes, status } = build(run, {
      isBuild: false,
      roots: [configPath],
      projects: [project],
      overrides: line.options,
      flags: {},
    });
    outcome = { ...outcomes.get(project)!, status };
  } else {
    outcome = compileWhole(run, project);
  }
  const reporter = new Reporter(run.compiler.module, api, line.options);
  reporter.outcome(outcome, options);
  reporter.summary(options);
  return outcome.status;
}

function buildAll(run: Run, api: Api, request: Request & { kind: "build" }): number {
  const { configPaths: roots, line, flags } = request;
  const projects = loadInBuildOrder(api, roots, line);
  // No tsconfig was found. Plain tsc says so in its own words.
  if (projects.length === 0) return run.compiler.runPlain(["--build", "--dry", ...roots]) || 1;
  warnOfUnavailable(projects);

  const reporter = new Reporter(run.compiler.module, api, line.options);
  if (flags.verbose) {
    const list = projects.map(({ configPath }) => `\r\n    * ${shown(configPath!)}`);
    reporter.status(`Projects in this build: ${list.join("")}`);
  }
  const overrides = line.options;
  const { outcomes, status } = build(run, { isBuild: true, roots, projects, overrides, flags });
  for (const [project, outcome] of outcomes) {
    if (flags.verbose && !isSolution(project)) reporter.status(describe(project, outcome));
    reporter.outcome(outcome, project.options);
  }
  reporter.summary(line.options);
  return status;
}

function describe({ configPath }: Project, { state }: Built): string {
  const name = `'${shown(configPath!)}'`;
  if (state === "built") return `Building project ${name}...`;
  if (state === "up to date") return `Project ${name} is up to date`;
  return `Skipping build of project ${name} because a dependency has errors`;
}

/** In a tsconfig such an option may be meant for another tool, so the build goes on without it. */
function warnOfUnavailable(projects: Project[]): void {
  const problems = new Set(projects.flatMap(({ options }) => findUnavailable(options) ?? []));
  for (const problem of problems) console.error(`fndeco: ${problem}`);
}
