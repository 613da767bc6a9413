import { isFile } from "../project/files.js";
import { REQUIRED } from "../syntax/required.js";
import { isCompilable } from "../views/types-view.js";
import { readBuildInfo, removeBuildInfo, writeBuildInfo } from "./build-info.js";
import type { BuildRequest } from "./builder.js";
import type { FileHooks } from "./compiler.js";
import { DecoratedOutput } from "./output.js";
import { originOfOutput } from "./ownership.js";
import type { Run } from "./run.js";
import { isIncremental, writesDeclarations, type Project } from "./project.js";
import { writeOutput } from "./write.js";

/** The file hooks for the compiler's builder. It reads types views, and its writes pass through us. */
export class BuilderDisk {
  readonly emitted: Map<Project, string[]>;
  readonly #run: Run;
  readonly #request: BuildRequest;
  readonly #outputs: Map<Project, DecoratedOutput>;
  readonly #byBuildInfo: Map<string | undefined, Project>;
  readonly #discarded = new Set<Project>();
  readonly #buildInfo = new Map<Project, string>();

  constructor(run: Run, request: BuildRequest) {
    const { projects } = request;
    this.#run = run;
    this.#request = request;
    this.emitted = new Map(projects.map((each) => [each, []]));
    this.#outputs = new Map(projects.map((each) => [each, new DecoratedOutput(run, each)]));
    this.#byBuildInfo = new Map(projects.map((each) => [each.buildInfoPath, each]));
    this.#discard(({ settings, options, mappedConfig }) =>
      Boolean(settings.problem || options.listFiles || mappedConfig),
    );
  }

  hooks(): FileHooks {
    const { isBuild, roots } = this.#request;
    const { compiler, watchState } = this.#run;
    // The builder skips a project whose inputs are older than its build info
    // (internal/execute/build/buildtask.go, 7.1). A date in the future makes it compare contents.
    const fromTheFuture = { mode: 0o100644, size: 0, mtime: new Date("9999-01-01") };
    const distrustsDate = (path: string): boolean =>
      (!isBuild && roots.includes(path)) || Boolean(watchState?.changed.has(path) && isFile(path));
    return {
      readFile: (path) => this.#read(path),
      writeFile: (path, text) => this.#write(path, text),
      stat: (path) => (distrustsDate(path) ? fromTheFuture : compiler.useDisk),
    };
  }

  /** Whether the builder's output for the project is discarded, so that it must be compiled again. */
  discards(project: Project): boolean {
    return this.#discarded.has(project);
  }

  /** Build info marks a project's outputs as up to date, so it is written after them. */
  finish(): void {
    for (const [project, output] of this.#outputs) {
      if (this.discards(project)) continue;
      output.finish();
      const json = this.#buildInfo.get(project);
      if (json && this.#keepsBuildInfo(project) && writeBuildInfo(this.#run, project, json)) {
        this.emitted.get(project)!.push(project.buildInfoPath!);
      }
    }
  }

  /** Discards the output of the affected projects, and of all that depend on them. */
  #discard(isAffected: (project: Project) => boolean): void {
    for (const project of this.#request.projects) {
      if (isAffected(project) || project.upstream.some((each) => this.discards(each))) {
        this.#discarded.add(project);
      }
    }
  }

  #keepsBuildInfo(project: Project): boolean {
    return this.#request.isBuild || isIncremental(project) || Boolean(this.#run.watchState);
  }

  #read(path: string): string | undefined | symbol {
    const { views, compiler } = this.#run;
    const owner = this.#byBuildInfo.get(path);
    if (owner) return this.#keepsBuildInfo(owner) ? readBuildInfo(this.#run, owner) : undefined;

    const text = views.read(path);
    const view = views.decorated.get(path);
    if (view && !isCompilable(view)) {
      // A file that no project lists may have been imported by any.
      const isListed = this.#request.projects.some(({ fileNames }) => fileNames.has(path));
      this.#discard(({ fileNames }) => !isListed || fileNames.has(path));
    }
    return text ?? compiler.useDisk;
  }

  #write(path: string, text: string): void | symbol {
    const owner = this.#byBuildInfo.get(path);
    if (owner) return void this.#buildInfo.set(owner, text);

    const { views, compiler } = this.#run;
    const { projects } = this.#request;
    const origin = originOfOutput(path, projects, (source) => views.decorated.has(source));
    // The output of a types view must never reach the disk, even where we cannot trace its path.
    if (!origin && [...views.decorated.values()].some(({ scan }) => text.includes(scan.marker))) {
      this.#discard(() => true);
    }
    const project = origin?.project ?? projects[projects.length - 1];
    if (origin ? this.discards(project) : projects.every((each) => this.discards(each))) return;
    const isFirst = this.emitted.get(project)!.push(path) === 1;
    // If the run ends early, the old build info must not vouch for outputs that have changed.
    if (isFirst && origin && this.#keepsBuildInfo(project)) removeBuildInfo(this.#run, project);
    if (origin && views.decorated.has(origin.source)) {
      return void this.#outputs.get(project)!.add(origin.source, path, text);
    }
    // The compiler's own writes are faster, as they run in parallel. But the builder of 7.1 crashes
    // if one fails and it goes on to that file's declarations.
    const mustWriteHere = text.includes(REQUIRED) || writesDeclarations(project);
    return mustWriteHere ? writeOutput(path, text) : compiler.useDisk;
  }
}
