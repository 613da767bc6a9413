import { isFile } from "../project/files.js";
import { REQUIRED } from "../syntax/required.js";
import { isCompilable } from "../views/types-view.js";
import { readBuildInfo, removeBuildInfo, writeBuildInfo } from "./build-info.js";
import type { BuildRequest } from "./builder.js";
import type { FileHooks } from "./compiler.js";
import { DecoratedOutput } from "./output.js";
import { originOfOutput } from "./ownership.js";
import type { Run } from "./program.js";
import { isIncremental, writesDeclarations, type Project } from "./project.js";
import { writeOutput } from "./write.js";

/** The disk as the builder sees it: it reads views, and its writes pass through us. */
export class BuilderDisk {
  readonly emitted: Map<Project, string[]>;
  readonly #run: Run;
  readonly #request: BuildRequest;
  readonly #outputs: Map<Project, DecoratedOutput>;
  readonly #byBuildInfo: Map<string | undefined, Project>;
  readonly #withheld = new Set<Project>();
  readonly #buildInfo = new Map<Project, string>();

  constructor(run: Run, request: BuildRequest) {
    const { projects } = request;
    this.#run = run;
    this.#request = request;
    this.emitted = new Map(projects.map((each) => [each, []]));
    this.#outputs = new Map(projects.map((each) => [each, new DecoratedOutput(run, each)]));
    this.#byBuildInfo = new Map(projects.map((each) => [each.buildInfoPath, each]));
    this.#withhold(({ settings, options, mappedConfig }) =>
      Boolean(settings.problem || options.listFiles || mappedConfig),
    );
  }

  hooks(): FileHooks {
    const { isBuild, roots } = this.#request;
    const { compiler, memory } = this.#run;
    // A file that is newer than everything makes the builder compare the files' contents.
    const justWritten = { mode: 0o100644, size: 0, mtime: new Date("9999-01-01") };
    const isSuspect = (path: string): boolean =>
      (!isBuild && roots.includes(path)) || Boolean(memory?.changed.has(path) && isFile(path));
    return {
      readFile: (path) => this.#read(path),
      writeFile: (path, text) => this.#write(path, text),
      stat: (path) => (isSuspect(path) ? justWritten : compiler.useDisk),
    };
  }

  /** Whether the builder's output for the project is discarded, so that it must be compiled again. */
  withholds(project: Project): boolean {
    return this.#withheld.has(project);
  }

  /** Build info marks a project's outputs as up to date, so it is written after them. */
  finish(): void {
    for (const [project, output] of this.#outputs) {
      if (this.withholds(project)) continue;
      output.finish();
      const json = this.#buildInfo.get(project);
      if (json && this.#keepsBuildInfo(project) && writeBuildInfo(this.#run, project, json)) {
        this.emitted.get(project)!.push(project.buildInfoPath!);
      }
    }
  }

  #withhold(isAffected: (project: Project) => boolean): void {
    for (const project of this.#request.projects) {
      if (isAffected(project) || project.upstream.some((each) => this.withholds(each))) {
        this.#withheld.add(project);
      }
    }
  }

  #keepsBuildInfo(project: Project): boolean {
    return this.#request.isBuild || isIncremental(project) || Boolean(this.#run.memory);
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
      this.#withhold(({ fileNames }) => !isListed || fileNames.has(path));
    }
    return text ?? compiler.useDisk;
  }

  #write(path: string, text: string): void | symbol {
    const owner = this.#byBuildInfo.get(path);
    if (owner) return void this.#buildInfo.set(owner, text);

    const { views, compiler } = this.#run;
    const { projects } = this.#request;
    const origin = originOfOutput(path, projects, (source) => views.decorated.has(source));
    // What comes from a types view must never reach the disk, even if its path is a surprise.
    if (!origin && [...views.decorated.values()].some(({ scan }) => text.includes(scan.marker))) {
      this.#withhold(() => true);
    }
    const project = origin?.project ?? projects[projects.length - 1];
    if (origin ? this.withholds(project) : projects.every((each) => this.withholds(each))) return;
    const isFirst = this.emitted.get(project)!.push(path) === 1;
    // If the run ends early, the old build info must not vouch for outputs that have changed.
    if (isFirst && origin && this.#keepsBuildInfo(project)) removeBuildInfo(this.#run, project);
    if (origin && views.decorated.has(origin.source)) {
      return void this.#outputs.get(project)!.add(origin.source, path, text);
    }
    // The compiler writes on all its threads, and waits for each of our writes. But it crashes if one
    // of its own fails and it goes on to that file's declarations.
    const isOurs = text.includes(REQUIRED) || writesDeclarations(project);
    return isOurs ? writeOutput(path, text) : compiler.useDisk;
  }
}
