import type { Api, Program } from "./api.js";
import type { Compiler } from "./compiler.js";
import type { Project } from "./project.js";
import type { Views } from "./views.js";

/** What all steps of one run share. */
export interface Run {
  compiler: Compiler;
  views: Views;
}

/** Gives `use` a program of the project in which decorated files read as `textOf` says. */
export function withProgram<Result>(
  { compiler, views }: Run,
  { fileNames, options, references }: Project,
  use: (program: Program, api: Api) => Result,
  textOf: (path: string) => string | undefined = () => undefined,
): Result {
  const readFile = (path: string): string | symbol => {
    const checked = views.read(path);
    return textOf(path) ?? checked ?? compiler.useDisk;
  };
  const asInTsc = {
    ...options,
    // The API would read a referenced project's sources, as an editor does.
    disableSourceOfProjectReferenceRedirect: true,
    // The compiler knows nothing of refusals, so this is decided here.
    noEmitOnError: false,
  };
  return compiler.withApi({ readFile }, (api) =>
    use(api.createProgram([...fileNames], asInTsc, { projectReferences: references }), api),
  );
}
