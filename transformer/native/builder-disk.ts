import { isCompilable } from "../views/types-view.js";
import { readBuildInfo, stampBuildInfo } from "./build-info.js";
import type { BuildRequest } from "./builder.js";
import type { FileHooks } from "./compiler.js";
import { DecoratedOutput, writeOutput } from "./output.js";
import { originOfOutput } from "./ownership.js";
import type { Run } from "./program.js";
import { isIncremental, type Project } from "./project.js";

/** The disk as the builder sees it: it reads views, and its writes pass through us. */
export class BuilderDisk {
  readonly emitted: Map<Project, string[]>;
  readonly #run: Run;
  readonly #request: BuildRequest;
  readonly #outputs: Map<Project, DecoratedOutput>;
  readonly #byBuildInfo: Map<string | undefined, Project>;
  readonly #withheld = new Set<Project>();

  constructor(run: Run, request: BuildRequest) {
    const { projects } = request;
    this.#run = run;
    this.#request = request;
    this.emitted = new Map(projects.map((each) => [each, []]));
    this.#outputs = new Map(projects.map((each) => [each, new DecoratedOutput(run, each)]));
    this.#byBuildInfo = new Map(projects.map((each) => [each.buildInfoPath, each]));
    this.#withhold(({ settings, options }) => Boolean(settings.problem || options.listFiles));
  }

  hooks(): FileHooks {
    const { isBuild, roots } = this.#request;
    const hooks: FileHooks = {
      readFile: (path) => this.#read(path),
      writeFile: (path, text) => this.#write(path, text),
    };
    // A tsconfig that is newer than everything makes the builder compare the files' contents.
    const justWritten = { mode: 0o100644, size: 0, mtime: new Date("9999-01-01") };
    const stat: FileHooks["stat"] = (path) =>
      roots.includes(path) ? justWritten : this.#run.compiler.useDisk;
    return isBuild ? hooks : { ...hooks, stat };
  }

  /** Whether the builder's output for the project is discarded, so that it must be compiled again. */
  withholds(project: Project): boolean {
    return this.#withheld.has(project);
  }

  finish(): void {
    for (const [project, output] of this.#outputs) if (!this.withholds(project)) output.finish();
  }

  #withhold(isAffected: (project: Project) => boolean): void {
    for (const project of this.#request.projects) {
      if (isAffected(project) || project.upstream.some((each) => this.withholds(each))) {
        this.#withheld.add(project);
      }
    }
  }

  #keepsBuildInfo(project: Project): boolean {
    return this.#request.isBuild || isIncremental(project);
  }

  #read(path: string): string | undefined | symbol {
    const { views, compiler } = this.#run;
    const owner = this.#byBuildInfo.get(path);
    if (owner) return this.#keepsBuildInfo(owner) ? readBuildInfo(path, owner) : undefined;

    const text = views.read(path);
    const view = views.decorated.get(path);
    if (view && !isCompilable(view)) {
      // A file that no project lists may have been imported by any.
      const isListed = this.#request.projects.some(({ fileNames }) => fileNames.has(path));
      this.#withhold(({ fileNames }) => !isListed || fileNames.has(path));
    }
    return text ?? compiler.useDisk;
  }

  #write(path: string, text: string): void {
    const owner = this.#byBuildInfo.get(path);
    if (owner) return this.#writeBuildInfo(owner, path, text);

    const { views } = this.#run;
    const { projects } = this.#request;
    const origin = originOfOutput(path, projects, (source) => views.decorated.has(source));
    // What comes from a types view must never reach the disk, even if its path is a surprise.
    if (!origin && [...views.decorated.values()].some(({ scan }) => text.includes(scan.marker))) {
      this.#withhold(() => true);
    }
    const project = origin?.project ?? projects[projects.length - 1];
    if (origin ? this.withholds(project) : projects.every((each) => this.withholds(each))) return;
    this.emitted.get(project)!.push(path);
    if (!origin || !views.decorated.has(origin.source)) return writeOutput(path, text);
    this.#outputs.get(project)!.add(origin.source, path, text);
  }

  /** Build info marks a project's outputs as up to date, so those must be on disk first. */
  #writeBuildInfo(project: Project, path: string, text: string): void {
    if (this.withholds(project)) return;
    this.#outputs.get(project)!.finish();
    if (!this.#keepsBuildInfo(project)) return;
    writeOutput(path, stampBuildInfo(text, project));
    this.emitted.get(project)!.push(path);
  }
}
