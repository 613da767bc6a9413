// Runs the compiler's own builder over the types views: parallel and incremental, as tsc is.
import { Status, type BuildOptions, type Diagnostic, type Options } from "./api.js";
import { removeBuildInfo } from "./build-info.js";
import { BuilderDisk } from "./builder-disk.js";
import { compileStepByStep } from "./step-by-step.js";
import { MAPPER_NOT_STARTED } from "./content-mappers.js";
import { sortDiagnostics, toOriginals } from "./diagnostics.js";
import { runOrchestrator } from "./orchestrator.js";
import { groupByProject } from "./ownership.js";
import type { Run } from "./run.js";
import { isSolution, type Project } from "./project.js";
import type { Outcome } from "./report.js";

export interface BuildRequest {
  /** False for `tsc -p`, which trusts no timestamps and keeps build info only if asked to. */
  isBuild: boolean;
  roots: string[];
  /** The roots and all that they reference, in build order. */
  projects: Project[];
  overrides: Options;
  flags: BuildOptions;
}

export interface Built extends Outcome {
  state: "built" | "up to date" | "skipped";
}

const COULD_NOT_WRITE = 5033;

/** The outcome of each project, in order, and the exit code. */
export function build(
  run: Run,
  request: BuildRequest,
): { outcomes: Map<Project, Built>; status: number } {
  const { isBuild, roots, projects, overrides, flags } = request;
  const disk = new BuilderDisk(run, request);
  const compilerOptions = {
    ...overrides,
    ...(run.watchState && { incremental: true }),
    build: isBuild,
  };
  const result = run.compiler.withHooks(disk.hooks(), (api) =>
    runOrchestrator(api, roots, { buildOptions: flags, compilerOptions }),
  );
  disk.finish();

  const outcomes = new Map<Project, Built>();
  const recompiled = new Set<Project>();
  const reported = result.diagnostics.filter(({ code }) => code !== MAPPER_NOT_STARTED);
  for (const [project, found] of groupByProject(reported, projects)) {
    const shown = toOriginals(found, run.views);
    const stopsOnErrors = project.options.noEmitOnError || flags.stopBuildOnErrors;
    // Errors in generated code are not shown, so they must not keep the outputs from being written.
    const wasStoppedByHiddenErrors = stopsOnErrors && found.length > 0 && shown.length === 0;
    const needsStepByStep =
      wasStoppedByHiddenErrors ||
      disk.discards(project) ||
      project.upstream.some((up) => recompiled.has(up));
    if (needsStepByStep) recompiled.add(project);
    // The builder of 7.1 would repeat a failure to write from its build info, and never try again.
    if (needsStepByStep || found.some(({ code }) => code === COULD_NOT_WRITE))
      removeBuildInfo(run, project);

    const isBlocked = project.upstream
      .map((each) => outcomes.get(each)!)
      .some(({ status, state }) => status !== Status.success || state === "skipped");
    if (flags.stopBuildOnErrors && isBlocked) {
      outcomes.set(project, { ...outcomeOf(project, [], []), state: "skipped" });
    } else if (needsStepByStep && !isSolution(project)) {
      outcomes.set(project, { ...compileStepByStep(run, project), state: "built" });
    } else {
      const emitted = disk.emitted.get(project)!;
      const state = emitted.length > 0 || found.length > 0 ? "built" : "up to date";
      outcomes.set(project, { ...outcomeOf(project, shown, emitted), state });
    }
  }

  const status = Math.max(...[...outcomes.values()].map((each) => each.status));
  // The builder's exit code also covers a cycle and declarations that it could not write, so it
  // stands unless we compiled a project again or hid all of its errors.
  const hidAllErrors = status === Status.success && result.diagnostics.length > 0;
  return { outcomes, status: recompiled.size > 0 || hidAllErrors ? status : result.status };
}

function outcomeOf({ options }: Project, diagnostics: Diagnostic[], emitted: string[]): Outcome {
  const failure = options.noEmitOnError ? Status.outputsSkipped : Status.outputsGenerated;
  const status = diagnostics.length > 0 ? failure : Status.success;
  return { status, diagnostics: sortDiagnostics(diagnostics), emitted };
}
