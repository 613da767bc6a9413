// Makes the program that is checked and emitted: the host's own, with each decorated file swapped
// for its types view. The two share parsed files and resolved imports. The host's is never checked.
import { createHash } from "node:crypto";
import type ts from "typescript";
import { withinStack } from "../syntax/depth.js";
import { requireParts } from "../text/changed-tool.js";
import { typesViewOf } from "../project/view-source.js";
import { strictnessKey, strictnessOf, type Strictness } from "../views/strictness.js";
import type { TypesView } from "../views/types-view.js";
import type { TypeScript } from "../syntax/parser.js";
import { ownVersion } from "../project/version.js";
import type { Preserve } from "../views/options.js";

export type CreateProgram = (options: ts.CreateProgramOptions) => ts.Program;

/** What the compiler keeps on a source file beyond its typings. */
interface HostedFile extends ts.SourceFile {
  version?: string;
  scriptKind?: ts.ScriptKind;
  redirectInfo?: { unredirected: HostedFile };
}

interface Swap {
  view: TypesView;
  /** The strictness that the view was made for. */
  key: string;
  /** Parsed when the new program asks for it, which is when the parser's settings are known. */
  parsed?: HostedFile;
}

// A watching host hands back the same object for an unchanged file.
const swaps = new WeakMap<ts.SourceFile, Swap | undefined>();
const views = new WeakMap<ts.SourceFile, TypesView>();

export function viewOf(file: ts.SourceFile): TypesView | undefined {
  return views.get(file);
}

export function viewsIn(program: ts.Program): TypesView[] {
  return program.getSourceFiles().flatMap((file) => views.get(file) ?? []);
}

/** The parsed view that stands in for an original. Any other file stands for itself. */
export function standInFor(file: ts.SourceFile): ts.SourceFile {
  return swaps.get(file)?.parsed ?? file;
}

/** Undefined where the program has no decorated file. */
export function createViewProgram(
  ts: TypeScript,
  program: ts.Program,
  host: ts.CompilerHost,
  createProgram: CreateProgram,
  preserve: Preserve,
): ts.Program | undefined {
  const options = program.getCompilerOptions();
  const strictness = strictnessOf(options, ts.version);
  if (!program.getSourceFiles().some((file) => swapOf(ts, file, strictness))) return undefined;

  const getSourceFile: ts.CompilerHost["getSourceFile"] = (fileName, settings, ...rest) => {
    const known: HostedFile | undefined = program.getSourceFile(fileName);
    const file: HostedFile | undefined =
      known?.redirectInfo?.unredirected ?? known ?? host.getSourceFile(fileName, settings, ...rest);
    const swap = file && swapOf(ts, file, strictness);
    if (!swap) return file;
    requireParts("TypeScript", file, ["scriptKind"]);
    const { text } = swap.view.mapped;
    swap.parsed ??= withinStack(ts, file, () =>
      ts.createSourceFile(file.fileName, text, settings, false, file.scriptKind),
    );
    swap.parsed.version = versionOf(ts, file, options, `${preserve} ${swap.key}`);
    views.set(swap.parsed, swap.view);
    return swap.parsed;
  };

  return createProgram({
    rootNames: program.getRootFileNames(),
    options,
    projectReferences: program.getProjectReferences(),
    configFileParsingDiagnostics: program.getConfigFileParsingDiagnostics(),
    oldProgram: program,
    host: Object.assign(Object.create(host) as ts.CompilerHost, {
      getSourceFile,
      getSourceFileByPath: undefined,
      // The host must go on watching the originals, and nothing has changed since it read them.
      onReleaseOldSourceFile: undefined,
      onReleaseParsedCommandLine: undefined,
      hasInvalidatedResolutions: () => false,
      hasInvalidatedLibResolutions: () => false,
      hasChangedAutomaticTypeDirectiveNames: () => false,
    }),
  });
}

function swapOf(ts: TypeScript, file: ts.SourceFile, strictness: Strictness): Swap | undefined {
  if (file.isDeclarationFile || views.has(file)) return undefined;
  const key = strictnessKey(strictness);
  const known = swaps.get(file);
  if (known ? known.key !== key : !swaps.has(file)) {
    const view = typesViewOf(file, ts, strictness);
    // Errors and build info must name the host's own file, also where we have parsed it again.
    if (view) view.scan = { ...view.scan, sourceFile: file };
    swaps.set(file, view && { view, key });
  }
  return swaps.get(file);
}

/**
 * Build info outlives the process. What plain tsc, another release or other options left in it must
 * not count as up to date. Without build info, a watching host compares each file's version with
 * its own, so the version must stay as it is.
 */
function versionOf(
  ts: TypeScript,
  { version }: HostedFile,
  options: ts.CompilerOptions,
  settings: string,
): string | undefined {
  const keepsBuildInfo = ts.getTsBuildInfoEmitOutputFilePath(options) !== undefined;
  if (version === undefined || !keepsBuildInfo) return version;
  return createHash("sha256").update(`${version} ${ownVersion()} ${settings}`).digest("hex");
}
