import type { Program } from "./api.js";
import type { Compiler } from "./compiler.js";
import { withOpenedProject } from "./content-mappers.js";
import type { Project } from "./project.js";
import type { Views } from "./views.js";

/** What all steps of one run share. */
export interface Run {
  compiler: Compiler;
  views: Views;
  /** Only under `--watch`. */
  memory?: Memory;
}

/** What a watcher carries from one build to the next. */
export interface Memory {
  /** The files that differ from what the last build saw. Their timestamps may not say so. */
  changed: ReadonlySet<string>;
  /** By path, for the projects that keep none on disk. */
  buildInfo: Map<string, string>;
  /** Each project's last whole one. The compiler shares a parsed file for as long as a program has it. */
  programs: Map<string | undefined, Program>;
}

/** Gives `use` a program of the project in which decorated files read as `textOf` says. */
export function withProgram<Result>(
  { compiler, views, memory }: Run,
  { configPath, fileNames, options, references, mappedConfig }: Project,
  use: (program: Program) => Result,
  textOf: (path: string) => string | undefined = () => undefined,
): Result {
  const readFile = (path: string): string | symbol => {
    const checked = views.read(path);
    return textOf(path) ?? checked ?? compiler.useDisk;
  };
  const asInTsc = {
    // The API would read a referenced project's sources, as an editor does.
    disableSourceOfProjectReferenceRedirect: true,
    // The compiler knows nothing of refusals, so this is decided here.
    noEmitOnError: false,
  };
  if (configPath && mappedConfig) {
    const compilerOptions = {
      ...mappedConfig.compilerOptions,
      ...asInTsc,
      noCheck: options.noCheck,
    };
    const config = JSON.stringify({ ...mappedConfig, compilerOptions });
    const hooks = { readFile: (path: string) => (path === configPath ? config : readFile(path)) };
    return compiler.withHooks(hooks, (api) => withOpenedProject(api, configPath, use));
  }
  return compiler.withHooks({ readFile }, (api) => {
    const program = api.createProgram(
      [...fileNames],
      { ...options, ...asInTsc },
      { projectReferences: references },
    );
    try {
      return use(program);
    } finally {
      const kept = options.noResolve ? undefined : memory?.programs;
      (kept ? kept.get(configPath) : program)?.dispose();
      kept?.set(configPath, program);
    }
  });
}
