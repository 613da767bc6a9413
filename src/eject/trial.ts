// Compiles a project in memory with some of its functions ejected, to see what that breaks.
import type TS from "typescript";
import { pathKey } from "../../transformer/project/files.js";
import { parseConfig } from "../../transformer/project/tsconfig.js";
import { typesViewOf } from "../../transformer/project/view-source.js";
import { FndecoError } from "../../transformer/text/error.js";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { strictnessOf } from "../../transformer/views/strictness.js";
import { ts } from "../setup/edit/source.js";
import type { Script } from "./script.js";

/** The text that each script has in a trial. */
export type Texts = (script: Script) => string;

export interface CompileError {
  fileName: string;
  code: number;
  message: string;
}

/** The checker sees no template, so it takes what only a template reads for unused. */
const UNUSED = 6133;

export class Trial {
  readonly #scripts: Map<string, Script>;
  readonly #options: TS.CompilerOptions;
  readonly #rootNames: string[];
  readonly #host: TS.CompilerHost;
  /** By name: the last text of each file, and its tree. */
  readonly #parsed = new Map<string, { text: string; file: TS.SourceFile }>();
  #original: TS.Program | undefined;

  /** `options` are those of the scripts' tsconfig. */
  constructor(scripts: Script[], options: TS.CompilerOptions) {
    const { configFilePath } = options;
    const listed =
      typeof configFilePath === "string" ? parseConfig(configFilePath, true) : undefined;
    this.#scripts = new Map(scripts.map((each) => [pathKey(each.file.fileName), each]));
    this.#options = { ...options, allowJs: true, noEmit: true, noCheck: false, skipLibCheck: true };
    this.#rootNames = [...(listed?.fileNames ?? []), ...scripts.map(({ file }) => file.fileName)];
    this.#host = ts.createCompilerHost(this.#options);
  }

  /** The functions that are still decorated stand in it as their types views. */
  programOf(texts: Texts): TS.Program {
    const getSourceFile: TS.CompilerHost["getSourceFile"] = (fileName, parsing) => {
      const script = this.#scripts.get(pathKey(fileName));
      const known = this.#parsed.get(fileName);
      const text = script ? texts(script) : (known?.text ?? this.#host.readFile(fileName));
      if (text === undefined || text === known?.text) return known?.file;
      const file = ts.createSourceFile(fileName, this.#checkable(fileName, text), parsing);
      this.#parsed.set(fileName, { text, file });
      return file;
    };
    // Under ts-patch the usual one would run the tsconfig's plugins.
    const create = ts.originalCreateProgram ?? ts.createProgram;
    return create(this.#rootNames, this.#options, { ...this.#host, getSourceFile });
  }

  /** The errors that the project does not have as it stands, in these files or else in all its own. */
  newErrorsIn(program: TS.Program, fileNames = ownFilesOf(program)): CompileError[] {
    return fileNames.flatMap((fileName) => {
      const errors = this.#errorsIn(program, fileName);
      if (errors.length === 0) return [];
      this.#original ??= this.programOf(({ file }) => file.text);
      const old = this.#errorsIn(this.#original, fileName);
      return errors.filter(({ message }) => {
        const index = old.findIndex((each) => each.message === message);
        if (index >= 0) old.splice(index, 1);
        return index < 0;
      });
    });
  }

  #errorsIn(program: TS.Program, fileName: string): CompileError[] {
    const file = program.getSourceFile(fileName);
    if (!file) return [];
    const isComponent = this.#scripts.get(pathKey(fileName))?.isComponent;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
      .filter(({ code }) => !isComponent || code !== UNUSED)
      .map(({ code, messageText }) => {
        const message = typeof messageText === "string" ? messageText : messageText.messageText;
        return { fileName, code, message };
      });
  }

  #checkable(fileName: string, text: string): string {
    if (!SOURCE_FILE.test(fileName) || /\/node_modules\//.test(fileName)) return text;
    const strictness = strictnessOf(this.#options, ts.version);
    try {
      return typesViewOf({ text, fileName }, ts, strictness)?.mapped.text ?? text;
    } catch (error) {
      // A file that is too large for us has the same errors in every trial.
      if (error instanceof FndecoError) return text;
      throw error;
    }
  }
}

export function isOwnFile(program: TS.Program, file: TS.SourceFile): boolean {
  return !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file);
}

function ownFilesOf(program: TS.Program): string[] {
  return program
    .getSourceFiles()
    .flatMap((file) => (isOwnFile(program, file) ? file.fileName : []));
}
