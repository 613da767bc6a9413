import { join } from "node:path";
import type ts from "typescript";
import { withDecoratedFunctions } from "../../../transformer/classic/program.js";
import { DECLARATION_MAP, DECLARATIONS } from "../../../transformer/text/file-kind.js";
import { findVersionProblem } from "../../../transformer/project/typescript.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import type { Preserve } from "../../../transformer/views/options.js";

/** `plain` is the project as tsc sees it without fndeco; in `decorated` the decorators count. */
export type Variant = "plain" | "decorated";

export interface Output {
  code?: string;
  map?: string;
  declarations?: string;
  declarationsPath?: string;
  declarationMap?: string;
}

/** Parsed declaration files, which are most of a program and are the same under all options. */
export type DeclarationCache = Map<string, ts.SourceFile>;

/** The text that the plain program reads in place of a file's. */
type AsPlain = (text: string, path: string) => string;

/** One project, compiled in memory with and without fndeco. Each program is made on first use. */
export class PairedPrograms {
  readonly config: ts.ParsedCommandLine;
  readonly ts: TypeScript;
  readonly #preserve: Preserve;
  readonly #options: ts.CompilerOptions;
  readonly #host: ts.CompilerHost;
  readonly #plainHost: ts.CompilerHost;
  readonly #roots: Set<string>;
  #isPlainAsWritten = true;
  #programs: Partial<Record<Variant, ts.Program>> = {};

  constructor(
    typescript: TypeScript,
    config: ts.ParsedCommandLine,
    preserve: Preserve,
    cache: DeclarationCache,
    asPlain: AsPlain = (text) => text,
  ) {
    const problem = findVersionProblem(typescript.version);
    if (problem) throw new Error(problem);
    this.ts = typescript;
    this.config = config;
    this.#preserve = preserve;
    this.#roots = new Set(config.fileNames);
    this.#options = {
      ...config.options,
      noEmitOnError: false,
      sourceMap: true,
      inlineSourceMap: false,
      declaration: true,
      declarationMap: true,
      // Nothing is written, but the emitter skips a JavaScript file that it would overwrite.
      outDir: config.options.outDir ?? join(process.cwd(), "out"),
    };
    this.#host = cachingHost(this.ts, this.#options, cache);
    this.#plainHost = cachingHost(this.ts, this.#options, cache, (saved, path) => {
      const text = asPlain(saved, path);
      this.#isPlainAsWritten &&= text === saved;
      return text;
    });
  }

  program(variant: Variant): ts.Program {
    return (this.#programs[variant] ??=
      variant === "plain" ? this.#create(this.#plainHost) : this.#decorated());
  }

  #decorated(): ts.Program {
    const plain = this.program("plain");
    const written = this.#isPlainAsWritten ? plain : this.#create(this.#host);
    const settings = { preserve: this.#preserve };
    return withDecoratedFunctions(this.ts, written, this.#host, this.ts.createProgram, settings);
  }

  #create(host: ts.CompilerHost): ts.Program {
    const { projectReferences } = this.config;
    const rootNames = [...this.#roots];
    return this.ts.createProgram({ rootNames, options: this.#options, projectReferences, host });
  }

  /** The paths of the project's own sources. */
  sources(): string[] {
    const program = this.program("plain");
    return program
      .getSourceFiles()
      .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file))
      .map(({ fileName }) => fileName);
  }

  /** Takes in a file that the plugin compiles although the config does not list it. */
  include(path: string): void {
    const program = this.program("plain");
    const file = program.getSourceFile(path);
    if (this.#roots.has(path) || (file && !program.isSourceFileFromExternalLibrary(file))) return;
    this.#roots.add(path);
    this.#programs = {};
  }

  emit(variant: Variant, path: string): Output {
    this.include(path);
    const program = this.program(variant);
    const file = program.getSourceFile(path);
    const output: Output = {};
    if (!file) return output;
    program.emit(file, (name, text) => {
      if (DECLARATION_MAP.test(name)) output.declarationMap = text;
      else if (name.endsWith(".map")) output.map = text;
      else if (!DECLARATIONS.test(name)) output.code = withoutMapComment(text);
      else Object.assign(output, { declarations: withoutMapComment(text), declarationsPath: name });
    });
    return output;
  }

  diagnostics(variant: Variant, path: string): ts.Diagnostic[] {
    const program = this.program(variant);
    const file = program.getSourceFile(path);
    if (!file) return [];
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  }
}

export function withoutMapComment(text: string): string {
  return text.replace(/\/\/# sourceMappingURL=.*$/, "");
}

function cachingHost(
  ts: TypeScript,
  options: ts.CompilerOptions,
  shared: DeclarationCache,
  asRead: AsPlain = (text) => text,
): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  const own: DeclarationCache = new Map();
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getSourceFile = (fileName, settings) => {
    const saved = host.readFile(fileName);
    if (saved === undefined) return undefined;
    const text = asRead(saved, fileName);
    const cache = DECLARATIONS.test(fileName) ? shared : own;
    if (cache.get(fileName)?.text !== text) {
      cache.set(fileName, ts.createSourceFile(fileName, text, settings));
    }
    return cache.get(fileName);
  };
  return host;
}
