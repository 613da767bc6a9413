// Emits the JavaScript of decorated files, from their runtime views.
import { remap, remapInline, type Origin } from "../restore/source-maps.js";
import { lastAtMost } from "../text/lines.js";
import { runtimeView } from "../views/runtime-view.js";
import { ONLY_JAVASCRIPT, type Emitted, type Program } from "./api.js";
import type { Run } from "./run.js";
import { withProgram } from "./with-program.js";
import type { Project } from "./project.js";
import { writeOutput } from "./write.js";

/** A decorated file whose JavaScript is due. */
export interface DueScript {
  /** Where the JavaScript goes. */
  path: string;
  /** What the whole program emitted for the types view. Undefined if only the map was due. */
  checked: string | undefined;
}

/** By source. */
type DueScripts = ReadonlyMap<string, DueScript>;

export function writeScripts(run: Run, project: Project, due: DueScripts): void {
  const sources = [...due.keys()];
  // An import of "fndeco/required" stays in a view, and is removed when the output is written.
  const views = new Map(
    sources.map((source) => {
      const { scan } = run.views.decorated.get(source)!;
      return [source, runtimeView(scan, project.settings)];
    }),
  );
  const textOf = (path: string): string | undefined => views.get(path)?.toString();
  const write = (source: string, path: string, text: string): void => {
    const { sourceFile } = run.views.decorated.get(source)!.scan;
    const originOf = (): Origin => originOfRuntimeView(views.get(source)!, sourceFile.text);
    if (path.endsWith(".map")) writeOutput(path, remap(text, originOf));
    else writeOutput(path, project.options.inlineSourceMap ? remapInline(text, originOf) : text);
  };

  if (!canEmitAlone(run, project, due)) {
    for (const [path, { text, sourceFileName }] of emitToMemory(run, project, sources, textOf)) {
      write(sourceFileName!, path, text);
    }
    return;
  }
  // Each output comes through the hook when it is ready, so the compiler works on while we remap it.
  const sourceOf = new Map([...due].map(([source, { path }]) => [path, source]));
  const unwritten = new Set(sourceOf.keys());
  const writeFile = (path: string, text: string): void => {
    const source = sourceOf.get(scriptPathOf(path));
    if (source === undefined) throw new Error(`The compiler emitted ${path}, which was not due.`);
    write(source, path, text);
    unwritten.delete(path);
  };
  withProgram(
    run,
    unchecked(reducedTo(sources, project)),
    (program) => run.compiler.withHooks({ writeFile }, () => program.emit(ONLY_JAVASCRIPT)),
    textOf,
  );
  // What an earlier build left there may lack a decorator.
  if (unwritten.size > 0) throw new Error(`The compiler did not emit ${[...unwritten].join()}.`);
}

/** The JavaScript file that an output is, or is the map of. */
export function scriptPathOf(output: string): string {
  return output.replace(/\.map$/, "");
}

/** Looks positions up in the decoded map, since encoding it only to decode it again is slow. */
function originOfRuntimeView(view: ReturnType<typeof runtimeView>, text: string): Origin {
  const { mappings } = view.generateDecodedMap({ hires: "boundary" });
  return {
    text,
    locate(line, column) {
      const segments = mappings[line] ?? [];
      const found = segments[lastAtMost(segments.length, (index) => segments[index][0], column)];
      if (!found || found[0] > column || found.length === 1) return undefined;
      return { line: found[2], column: found[3] };
    },
  };
}

/**
 * Whether the files can be emitted without loading the whole program again. Const enums, exports of
 * types and metadata depend on other files. Unless the options forbid those, a trial decides: if the
 * types views are emitted alone just as they were among all files, so will the runtime views be.
 */
function canEmitAlone(run: Run, project: Project, due: DueScripts): boolean {
  const { options, configPath } = project;
  // Without a tsconfig, the output paths depend on all files too.
  if (!configPath || options.emitDecoratorMetadata) return false;
  if (options.isolatedModules || options.verbatimModuleSyntax) return true;

  const sources = [...due].flatMap(([source, { checked: script }]) => {
    const hasConstants = !script || options.removeComments || INLINED_CONSTANT.test(script);
    const { text } = run.views.decorated.get(source)!.scan.sourceFile;
    return hasConstants || MAY_MERGE_OR_ALIAS.some((each) => each.test(text)) ? [source] : [];
  });
  if (sources.length === 0) return true;
  const unmapped = { ...options, sourceMap: false, inlineSourceMap: false };
  const alone = emitToMemory(run, reducedTo(sources, { ...project, options: unmapped }), sources);
  return [...alone.values()].every(
    ({ text, sourceFileName }) =>
      text === due.get(sourceFileName!)?.checked?.replace(MAP_COMMENT, ""),
  );
}

// A file that matches none of these has nothing to look up elsewhere, and is spared the trial.
/** The compiler writes a const enum's member as its value, with the name in a comment. */
const INLINED_CONSTANT = /\S \/\* /;
const MAY_MERGE_OR_ALIAS = [
  /\b(?:enum|namespace)\b/,
  // Any import that names no module, such as `import a = b.c`.
  /\bimport\b(?![^=/"']*["'])/,
  // Any export but of a declaration or a literal.
  /\bexport\b(?! (?:async|class|const|function|interface|let|type|default (?:async function|class|function))\b| default [[{])/,
];

const MAP_COMMENT = /\/\/# sourceMappingURL=.*$/;

/** A project of just these files, which follows no import and has no library. */
function reducedTo(sources: string[], project: Project): Project {
  const options = { ...project.options, noResolve: true, noLib: true, lib: undefined, types: [] };
  return {
    ...project,
    fileNames: new Set(sources),
    references: [],
    options,
    mappedConfig: undefined,
  };
}

function unchecked(project: Project): Project {
  return { ...project, options: { ...project.options, noCheck: true } };
}

function emitToMemory(
  run: Run,
  project: Project,
  sources: string[],
  textOf?: (path: string) => string | undefined,
): Emitted["outputFiles"] {
  const emit = (program: Program): Emitted => program.getJavaScriptEmit(sources);
  return withProgram(run, unchecked(project), emit, textOf).outputFiles;
}
