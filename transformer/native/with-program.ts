// Makes a program through the API, for the work that the compiler's builder does not do for us.
import type { Program } from "./api.js";
import { withOpenedProject } from "./content-mappers.js";
import type { Project } from "./project.js";
import type { Run } from "./run.js";

/** Lends `use` a program of the project. A decorated file is its types view, unless `textOf` has a text. */
export function withProgram<Result>(
  { compiler, views, watchState }: Run,
  { configPath, fileNames, options, references, mappedConfig }: Project,
  use: (program: Program) => Result,
  textOf: (path: string) => string | undefined = () => undefined,
): Result {
  const readFile = (path: string): string | symbol => {
    const checked = views.read(path);
    return textOf(path) ?? checked ?? compiler.useDisk;
  };
  const overrides = {
    // Like an editor, the API of 7.1 reads a referenced project's sources. tsc reads its declarations.
    disableSourceOfProjectReferenceRedirect: true,
    // The caller decides whether to emit, since the compiler knows nothing of refusals.
    noEmitOnError: false,
  };
  if (configPath && mappedConfig) {
    const compilerOptions = {
      ...mappedConfig.compilerOptions,
      ...overrides,
      noCheck: options.noCheck,
    };
    const config = JSON.stringify({ ...mappedConfig, compilerOptions });
    const hooks = { readFile: (path: string) => (path === configPath ? config : readFile(path)) };
    return compiler.withHooks(hooks, (api) => withOpenedProject(api, configPath, use));
  }
  return compiler.withHooks({ readFile }, (api) => {
    const program = api.createProgram(
      [...fileNames],
      { ...options, ...overrides },
      { projectReferences: references },
    );
    try {
      return use(program);
    } finally {
      // A program of only some files would not spare the next build much parsing.
      if (!watchState || options.noResolve) {
        program.dispose();
      } else {
        watchState.programs.get(configPath)?.dispose();
        watchState.programs.set(configPath, program);
      }
    }
  });
}
