// Checks and emits one project step by step. Slower than the compiler's own builder and never
// incremental, but it takes any project, and lets us decide what counts as an error.
import { DECLARATION_MAP, DECLARATIONS } from "../text/file-kind.js";
import { isCompilable } from "../views/types-view.js";
import { Status, type Diagnostic, type Emitted, type Program } from "./api.js";
import { removeBuildInfo } from "./build-info.js";
import { withOpenedProject } from "./content-mappers.js";
import { problemsOf, setUpDiagnostic, sortDiagnostics, toOriginals } from "./diagnostics.js";
import { DecoratedOutput } from "./output.js";
import type { Run } from "./run.js";
import { withProgram } from "./with-program.js";
import { writesDeclarations, type Project } from "./project.js";
import type { Outcome } from "./report.js";
import { writeOutput } from "./write.js";

const FILE_NOT_FOUND = 6053;

/**
 * The global types without which tsc checks nothing. The API of 7.1 checks every file before it lists the
 * missing ones, so its list also has those that only some code needs, which must not end the check.
 */
const BASIC_TYPE =
  /'(?:Array|Boolean|(?:Callable|Newable)?Function|IArguments|Number|Object|RegExp|String)'/;

export function compileStepByStep(run: Run, project: Project): Outcome {
  const { options } = project;
  return withProgram(run, project, (program) => {
    const found = [...project.configErrors, ...check(run, project, program)];
    const emitted: string[] = [];
    let isSkipped = Boolean(options.listFilesOnly);
    if (!options.noEmit && !isSkipped) {
      isSkipped = Boolean(options.noEmitOnError) && found.length > 0;
      if (!isSkipped) isSkipped = emit(run, project, program, found, emitted);
    }

    const failure = isSkipped ? Status.outputsSkipped : Status.outputsGenerated;
    const wantsList = options.listFiles || options.listFilesOnly;
    return {
      status: found.length > 0 ? failure : Status.success,
      diagnostics: sortDiagnostics(found),
      emitted,
      sourceFiles: wantsList ? program.getSourceFileNames() : undefined,
    };
  });
}

/** As tsc does, this stops after the first stage that finds anything. */
function check(run: Run, project: Project, program: Program): Diagnostic[] {
  const { options, settings } = project;
  const original = (found: Diagnostic[]): Diagnostic[] => toOriginals(found, run.views);
  let found = syntaxDiagnostics(run, program);
  if (found.length > 0) return found;

  const global = options.listFilesOnly ? [] : program.getGlobalDiagnostics();
  const basic = global.filter(({ text }) => BASIC_TYPE.test(text));
  found = original(rewordedLikeTsc([...program.getProgramDiagnostics(), ...basic], run, project));
  if (settings.problem) found.unshift(setUpDiagnostic(settings.problem));
  if (found.length > 0 || options.listFilesOnly) return found;

  found = original([...program.getSemanticDiagnostics(), ...program.getGlobalDiagnostics()]);
  // An emit that is sure to run reports the errors in declarations itself.
  const mayNotEmit = options.noEmit || options.noEmitOnError;
  if (found.length > 0 || !mayNotEmit || !writesDeclarations(project)) return found;
  return original(program.getDeclarationDiagnostics());
}

/** Refusals count as syntax, so that no `@ts-ignore` and no `noCheck` silences them. */
function syntaxDiagnostics(run: Run, program: Program): Diagnostic[] {
  const { decorated } = run.views;
  const problems = program.getSourceFileNames().flatMap((path) => {
    const view = decorated.get(path);
    return view && !isCompilable(view) ? problemsOf(path, view.scan) : [];
  });
  // The view of a broken file is broken in other ways, which would only confuse.
  const broken = new Set(problems.map(({ fileName }) => fileName));
  const native = program.getSyntacticDiagnostics().filter(({ fileName }) => !broken.has(fileName));
  return [...problems, ...toOriginals(native, run.views)];
}

/** Unlike tsc, the API of 7.1 names a missing file by its full path, and gives an option's error no position. */
function rewordedLikeTsc(
  found: Diagnostic[],
  { compiler }: Run,
  { configPath, mappedConfig }: Project,
): Diagnostic[] {
  if (found.length === 0) return found;
  const { api } = compiler;
  if (!configPath) {
    const folder = `'${api.getCurrentDirectory()}/`;
    return found.map((each) =>
      each.code === FILE_NOT_FOUND ? { ...each, text: each.text.replace(folder, "'") } : each,
    );
  }
  const list = (): Diagnostic[] =>
    withOpenedProject(api, configPath, (opened) => opened.getProgramDiagnostics());
  // Under content mappers, the hooks that are in force serve another text for the tsconfig.
  const placed = mappedConfig ? compiler.withHooks({}, list) : list();
  return found.map((each) => {
    if (each.fileName && each.fileName !== configPath) return each;
    const unplaced = { ...each, fileName: undefined };
    return placed.find(({ code, text }) => code === each.code && text === each.text) ?? unplaced;
  });
}

/** Adds to `found` and `emitted`, and returns whether any file was skipped. */
function emit(
  run: Run,
  project: Project,
  program: Program,
  found: Diagnostic[],
  emitted: string[],
): boolean {
  const { outputFiles, diagnostics, emitSkipped } = program.emitToString();
  found.push(...toOriginals(diagnostics, run.views));
  // Old build info would mark the outputs that we are about to replace as up to date.
  removeBuildInfo(run, project);

  const output = new DecoratedOutput(run, project);
  for (const [path, { text, sourceFileName = "" }] of inOrderOfTsc(outputFiles, program)) {
    if (!run.views.decorated.has(sourceFileName)) writeOutput(path, text);
    else if (!output.add(sourceFileName, path, text)) continue;
    emitted.push(path);
  }
  output.finish();
  return emitSkipped;
}

/** By source, then JavaScript before declarations, each after its map. */
function inOrderOfTsc(files: Emitted["outputFiles"], program: Program): Emitted["outputFiles"] {
  const indexOf = new Map(program.getSourceFileNames().map((name, index) => [name, index]));
  const rank = (path: string): number =>
    4 * (indexOf.get(files.get(path)!.sourceFileName ?? "") ?? 0) +
    (DECLARATIONS.test(path) || DECLARATION_MAP.test(path) ? 2 : 0) +
    (path.endsWith(".map") ? 0 : 1);
  return new Map([...files].sort(([a], [b]) => rank(a) - rank(b)));
}
