import type { RollupLog, SourceDescription } from "rollup";
import { scanCompilable } from "../../../../transformer/project/scan-source.js";
import { hasGeneratedName } from "../../../../transformer/syntax/marker.js";
import { findDroppedDecorator } from "../../shared/dropped.js";
import { loadProjectTypeScript } from "../../../../transformer/project/typescript.js";
import { correctDeclarations, declarationsOf, type TextAsset } from "./declarations.js";
import { correctDiagnostics } from "./diagnostics.js";
import { parsable } from "./parsable.js";
import { guessesFor, readConfig, type Guess } from "./guess-config.js";
import {
  PairedPrograms,
  withoutMapComment,
  type DeclarationCache,
} from "../../shared/paired-programs.js";
import type { Preserve } from "../../../../transformer/views/options.js";

const UNKNOWN_OPTIONS =
  "This file has decorated functions, so fndeco must compile it in place of " +
  "@rollup/plugin-typescript, but no tsconfig file gives the plugin's output. Move the options of " +
  'typescript({ … }) into tsconfig.json. To keep them, or "transformers", use ts-patch: see ' +
  "docs/hosts.md in the fndeco package.";

/** Does for decorated functions what @rollup/plugin-typescript cannot. */
export class SecondCompiler {
  /** The copy that the plugin uses too. Another version has other defaults, such as the target. */
  readonly #ts = loadProjectTypeScript(process.cwd());
  readonly #preserve: Preserve;
  readonly #declarationCache: DeclarationCache = new Map();
  readonly #programs = new Map<string, PairedPrograms>();
  #guess: Guess | undefined;

  constructor(preserve: Preserve) {
    this.#preserve = preserve;
  }

  /** Forgets what was read, for the next build. */
  reset(): void {
    this.#programs.clear();
  }

  /** Whether `text` has decorated functions. Throws a `FndecoError` for a refusal. */
  isDecorated(path: string, text: string): boolean {
    return scanCompilable({ text, fileName: path }) !== undefined;
  }

  /**
   * Compiles a decorated file under the options that reproduce the plugin's `emitted` code to the
   * letter. Undefined where that code is decorated already, as it is under ts-patch.
   */
  recompile(path: string, text: string, emitted: string): SourceDescription | undefined {
    if (hasGeneratedName(text, emitted)) return undefined;
    const expected = withoutMapComment(emitted);
    const guess = [...(this.#guess ? [this.#guess] : []), ...guessesFor(this.#ts, path)].find(
      (each) => this.#programsFor(each).emit("plain", path).code === expected,
    );
    if (guess) {
      this.#guess = guess;
      return this.#compile(guess, path, text);
    }
    if (findDroppedDecorator(path, text, emitted)) throw new Error(`${path}: ${UNKNOWN_OPTIONS}`);
    return undefined;
  }

  /** Compiles any file, for a plugin that `noEmitOnError` has stopped. */
  compileUnemitted(path: string, text: string): SourceDescription | undefined {
    const guesses = guessesFor(this.#ts, path);
    this.#guess ??=
      guesses.find((each) => this.#programsFor(each).config.options.noEmitOnError) ?? guesses[0];
    return this.#compile(this.#guess, path, text);
  }

  correctDiagnostics(reported: readonly RollupLog[], decoratedFile: string): RollupLog[] {
    const guess = this.#guess ?? guessesFor(this.#ts, decoratedFile)[0];
    return correctDiagnostics(this.#programsFor(guess), reported);
  }

  correctDeclarations(assets: readonly TextAsset[]): void {
    if (this.#guess && assets.length > 0)
      correctDeclarations(this.#programsFor(this.#guess), assets);
  }

  sources(): string[] {
    return this.#guess ? this.#programsFor(this.#guess).sources() : [];
  }

  declarationsOf(path: string, folder: string): TextAsset[] {
    return this.#guess ? declarationsOf(this.#programsFor(this.#guess), path, folder) : [];
  }

  #compile(guess: Guess, path: string, text: string): SourceDescription | undefined {
    const { code, map } = this.#programsFor(guess).emit("decorated", path);
    if (code === undefined || map === undefined) return undefined;
    const { mappings, names } = JSON.parse(map) as { mappings: string; names: string[] };
    return { code, map: { version: 3, sources: [path], sourcesContent: [text], names, mappings } };
  }

  #programsFor(guess: Guess): PairedPrograms {
    const key = JSON.stringify(guess);
    let programs = this.#programs.get(key);
    if (!programs) {
      const config = readConfig(this.#ts, guess);
      const asPlain = (text: string, path: string): string => parsable(this.#ts, text, path);
      programs = new PairedPrograms(
        this.#ts,
        config,
        this.#preserve,
        this.#declarationCache,
        asPlain,
      );
      this.#programs.set(key, programs);
    }
    return programs;
  }
}
