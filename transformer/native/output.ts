// Writes the outputs of one project's decorated files, in place of those made from their views.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { cleanDeclarations } from "../restore/declarations.js";
import {
  locateAfterEdits,
  originOfView,
  remap,
  remapInline,
  type Origin,
} from "../restore/source-maps.js";
import { isCompilable, type TypesView } from "../views/types-view.js";
import { DECLARATION_MAP, DECLARATIONS } from "../text/file-kind.js";
import type { MappedText } from "../text/mapped-text.js";
import { transformScanned, type TransformResult } from "../views/transform-result.js";
import { loadParser } from "../project/load-parser.js";
import { loadTypeScript } from "../project/typescript.js";
import { originOfTransform } from "../restore/transform-origin.js";
import { UsageError } from "../text/usage-error.js";
import type { Options } from "./api.js";
import { withProgram, type Run } from "./program.js";
import type { Project } from "./project.js";

export function writeOutput(path: string, text: string): void {
  changeOutput(path, () => {
    try {
      writeFileSync(path, text);
    } catch {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  });
}

function changeOutput(path: string, change: () => void): void {
  try {
    change();
  } catch (error) {
    throw new UsageError(`cannot write ${JSON.stringify(path)}: ${(error as Error).message}`);
  }
}

export class DecoratedOutput {
  readonly #run: Run;
  readonly #project: Project;
  /** The sources whose JavaScript is due. */
  readonly #scripts = new Set<string>();
  /** By source. A declaration map has to follow the edits to its declarations. */
  readonly #declarationMaps = new Map<string, { path: string; text: string }>();
  readonly #declarations = new Map<string, string>();

  constructor(run: Run, project: Project) {
    this.#run = run;
    this.#project = project;
  }

  /** Takes what the compiler made of the types view of `source`. False if it will not be written. */
  add(source: string, path: string, text: string): boolean {
    const view = this.#run.views.decorated.get(source)!;
    if (DECLARATION_MAP.test(path)) {
      this.#declarationMaps.set(source, { path, text });
    } else if (DECLARATIONS.test(path)) {
      this.#declarations.set(source, text);
      writeOutput(path, this.#clean(text, view)?.text ?? text);
    } else if (isCompilable(view)) {
      this.#scripts.add(source);
    } else {
      // What an earlier build left may lack the decorator that is now refused.
      changeOutput(path, () => rmSync(path, { force: true }));
      return false;
    }
    return true;
  }

  finish(): void {
    this.#writeDeclarationMaps();
    if (this.#scripts.size > 0) this.#writeScripts();
    for (const held of [this.#scripts, this.#declarationMaps, this.#declarations]) held.clear();
  }

  #clean(declarations: string, view: TypesView): MappedText | undefined {
    // Most need nothing, and are not worth loading TypeScript for.
    const { marker, functions } = view.scan;
    const hasOverloads = functions.some((each) => each.declarations.length > 1);
    if (!hasOverloads && !declarations.includes(marker)) return undefined;
    const removeComments = Boolean(this.#project.options.removeComments);
    return cleanDeclarations(loadTypeScript(), declarations, [view], { removeComments });
  }

  #writeDeclarationMaps(): void {
    // An incremental build writes a new map without its declarations where those are unchanged.
    const missing = [...this.#declarationMaps.keys()].filter((key) => !this.#declarations.has(key));
    if (missing.length > 0) {
      const { outputFiles } = withProgram(this.#run, this.#project, (program) =>
        program.getDeclarationEmit(missing),
      );
      for (const [path, { text, sourceFileName }] of outputFiles) {
        if (DECLARATIONS.test(path)) this.#declarations.set(sourceFileName!, text);
      }
    }
    for (const [source, { path, text }] of this.#declarationMaps) {
      const view = this.#run.views.decorated.get(source)!;
      const declarations = this.#declarations.get(source) ?? "";
      const cleaned = this.#clean(declarations, view);
      const locateOutput = cleaned && locateAfterEdits(declarations, cleaned);
      const remapped = remap(text, () => originOfView(view), locateOutput);
      writeOutput(path, remapped);
    }
  }

  #writeScripts(): void {
    const { options, settings } = this.#project;
    const results = new Map<string, TransformResult>();
    for (const source of this.#scripts) {
      const { scan } = this.#run.views.decorated.get(source)!;
      results.set(source, transformScanned(loadParser(), scan, settings));
    }
    const { outputFiles } = withProgram(
      this.#run,
      forEmitOf(this.#scripts, this.#project),
      (program) => program.getJavaScriptEmit([...this.#scripts]),
      (path) => results.get(path)?.code,
    );
    for (const [path, { text, sourceFileName }] of outputFiles) {
      const originOf = (): Origin => originOfTransform(results.get(sourceFileName!)!);
      if (path.endsWith(".map")) writeOutput(path, remap(text, originOf));
      else writeOutput(path, options.inlineSourceMap ? remapInline(text, originOf) : text);
    }
  }
}

/** Const enums, imports of types and metadata depend on other files, unless the options forbid it. */
function forEmitOf(sources: Set<string>, project: Project): Project {
  const options: Options = { ...project.options, noCheck: true };
  const isIsolated = options.isolatedModules || options.verbatimModuleSyntax;
  // Without a tsconfig, the output paths depend on all files too.
  if (!isIsolated || options.emitDecoratorMetadata || !project.configPath) {
    return { ...project, options };
  }
  const alone = { noResolve: true, noLib: true, lib: undefined, types: [] };
  return { ...project, fileNames: sources, references: [], options: { ...options, ...alone } };
}
