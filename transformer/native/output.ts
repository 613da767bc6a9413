// Writes the outputs of one project's decorated files, in place of those made from their views.
import { loadParser } from "../project/load-parser.js";
import { cleanDeclarations } from "../restore/declarations.js";
import { locateAfterEdits, originOfView, remap } from "../restore/source-maps.js";
import { DECLARATION_MAP, DECLARATIONS } from "../text/file-kind.js";
import type { MappedText } from "../text/mapped-text.js";
import { isCompilable, type PlainTypesView } from "../views/types-view.js";
import type { Run } from "./run.js";
import { withProgram } from "./with-program.js";
import type { Project } from "./project.js";
import { scriptPathOf, writeScripts, type DueScript } from "./scripts.js";
import { removeOutput, writeOutput } from "./write.js";

export class DecoratedOutput {
  readonly #run: Run;
  readonly #project: Project;
  /** By source. */
  readonly #scripts = new Map<string, DueScript>();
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
      const checked = path.endsWith(".map") ? this.#scripts.get(source)?.checked : text;
      this.#scripts.set(source, { path: scriptPathOf(path), checked });
    } else {
      // What an earlier build left may lack the decorator that is now refused.
      removeOutput(path);
      return false;
    }
    return true;
  }

  finish(): void {
    this.#writeDeclarationMaps();
    if (this.#scripts.size > 0) writeScripts(this.#run, this.#project, this.#scripts);
  }

  #clean(declarations: string, view: PlainTypesView): MappedText | undefined {
    // Most need nothing, and are not worth loading the parser for.
    const { marker, functions } = view.scan;
    const hasOverloads = functions.some((each) => each.declarations.length > 1);
    if (!hasOverloads && !declarations.includes(marker)) return undefined;
    const removeComments = Boolean(this.#project.options.removeComments);
    return cleanDeclarations(loadParser(), declarations, [view], { removeComments });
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
}
