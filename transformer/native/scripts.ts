// Emits the JavaScript of decorated files, from their runtime views.
import { remap, remapInline, type Origin } from "../restore/source-maps.js";
import { originOfTransform } from "../restore/transform-origin.js";
import { transformModel, type TransformResult } from "../views/transform-result.js";
import type { Emitted } from "./api.js";
import { withProgram, type Run } from "./program.js";
import type { Project } from "./project.js";
import { writeOutput } from "./write.js";

/** By source, what the whole program emitted for its types view. Undefined if only a map was due. */
export type CheckedScripts = ReadonlyMap<string, string | undefined>;

export function writeScripts(run: Run, project: Project, checked: CheckedScripts): void {
  const { options, settings } = project;
  const sources = [...checked.keys()];
  const results = new Map<string, TransformResult>();
  for (const source of sources) {
    const { scan } = run.views.decorated.get(source)!;
    // An import of "fndeco/required" stays until the output is written.
    results.set(source, transformModel(scan, settings));
  }
  const among = standAlone(run, project, checked) ? reducedTo(sources, project) : project;
  const outputs = emit(run, among, sources, (path) => results.get(path)?.code);
  for (const [path, { text, sourceFileName }] of outputs) {
    const originOf = (): Origin => originOfTransform(results.get(sourceFileName!)!);
    if (path.endsWith(".map")) writeOutput(path, remap(text, originOf));
    else writeOutput(path, options.inlineSourceMap ? remapInline(text, originOf) : text);
  }
}

/**
 * Whether the files can be emitted without loading the whole program again. Const enums, exports of
 * types and metadata depend on other files. Unless the options forbid those, the types views decide:
 * they hold the same code, so if they come out the same alone as among all files, nothing does.
 */
function standAlone(run: Run, project: Project, checked: CheckedScripts): boolean {
  const { options, configPath } = project;
  // Without a tsconfig, the output paths depend on all files too.
  if (!configPath || options.emitDecoratorMetadata) return false;
  if (options.isolatedModules || options.verbatimModuleSyntax) return true;

  const sources = [...checked].flatMap(([source, script]) => {
    const hasConstants = !script || options.removeComments || INLINED_CONSTANT.test(script);
    const { text } = run.views.decorated.get(source)!.scan.sourceFile;
    return hasConstants || MAY_MERGE_OR_ALIAS.some((each) => each.test(text)) ? [source] : [];
  });
  if (sources.length === 0) return true;
  const unmapped = { ...options, sourceMap: false, inlineSourceMap: false };
  const alone = emit(run, reducedTo(sources, { ...project, options: unmapped }), sources);
  return [...alone.values()].every(
    ({ text, sourceFileName }) => text === checked.get(sourceFileName!)?.replace(MAP_COMMENT, ""),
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

function emit(
  run: Run,
  project: Project,
  sources: string[],
  textOf?: (path: string) => string | undefined,
): Emitted["outputFiles"] {
  const unchecked = { ...project, options: { ...project.options, noCheck: true } };
  return withProgram(run, unchecked, (program) => program.getJavaScriptEmit(sources), textOf)
    .outputFiles;
}
