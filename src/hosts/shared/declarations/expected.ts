// Declares a project with and without its decorators, and tells which of the two a tool published.
import { dirname, relative } from "node:path";
import type ts from "typescript";
import { SET_UP_CODE } from "../../../../transformer/project/plugin-entry.js";
import { FndecoError, printable } from "../../../../transformer/text/error.js";
import { DECLARATIONS } from "../../../../transformer/text/file-kind.js";
import {
  findTypeScript,
  loadTypeScript,
  requireTypeScript,
} from "../../../../transformer/project/typescript.js";
import { compilerOptionsFor, parseConfig } from "../../../../transformer/project/tsconfig.js";
import { PairedPrograms } from "../paired-programs.js";
import { CURE } from "./cure.js";
import { distance, shapesIn, withoutSuffix, type Shape } from "./shapes.js";
import { changedTool } from "../../../../transformer/text/changed-tool.js";

interface Candidate {
  name: string;
  shape: Shape;
  /** Its place in the source, if it is a declaration that decorators would have changed. */
  wrongAt?: { path: string; text: string; start: number };
}

export class ExpectedDeclarations {
  readonly #ts = loadTypeScript();
  /** Under their names without a suffix. */
  readonly #candidates = new Map<string, Candidate[]>();
  #isPatched = false;

  constructor(sources: readonly string[]) {
    const projects = new Map<string | undefined, string[]>();
    for (const path of sources) {
      const tsconfig = compilerOptionsFor(path).configFilePath as string | undefined;
      if (!projects.get(tsconfig)?.push(path)) projects.set(tsconfig, [path]);
    }
    for (const [tsconfig, paths] of projects) this.#addProject(tsconfig, paths);
  }

  /** The error for the first declaration in a published file that has its undecorated type. */
  findUndecorated(path: string, text: string): FndecoError | undefined {
    if (this.#candidates.size === 0) return undefined;
    for (const [name, shape] of shapesIn(this.#ts, text)) {
      const nearest = this.#nearest(name, shape);
      const wrong = nearest.find(({ wrongAt }) => wrongAt);
      // A correct declaration has the same name and shape, so this may be either of the two. It
      // passes only where the compiler is patched, and so is known to apply decorators.
      if (!wrong?.wrongAt || (this.#isPatched && nearest.some((each) => !each.wrongAt))) continue;
      const { start, ...source } = wrong.wrongAt;
      const message = printable(
        `${relative("", path)} gives "${wrong.name}" the type that it would have without ` +
          `decorators. ${CURE}`,
      );
      const problem = { code: SET_UP_CODE, message, start, end: start } as const;
      return new FndecoError(source.path, source.text, problem);
    }
    return undefined;
  }

  #nearest(name: string, shape: Shape): Candidate[] {
    const namesakes = this.#candidates.get(withoutSuffix(name));
    const candidates = namesakes ?? [...this.#candidates.values()].flat();
    const distances = candidates.map((each) => distance(each.shape, shape));
    // A bundler may give a declaration the name that it is exported under.
    const least = namesakes ? Math.min(...distances) : 0;
    return candidates.filter((_, index) => distances[index] === least);
  }

  #addProject(tsconfig: string | undefined, paths: string[]): void {
    const defaults = { module: this.#ts.ModuleKind.Preserve, target: this.#ts.ScriptTarget.ESNext };
    const read = tsconfig && parseConfig(tsconfig, true);
    const config: ts.ParsedCommandLine = read || { options: defaults, fileNames: [], errors: [] };
    this.#isPatched ||= tsconfig !== undefined && isPatched(tsconfig, config.options);
    // Without `plugins`, a patched compiler leaves the plain program plain.
    const options = { ...config.options, plugins: [], isolatedDeclarations: false, noEmit: false };
    const fileNames = [...config.fileNames, ...paths];
    const programs = new PairedPrograms(
      this.#ts,
      { ...config, options, fileNames },
      true,
      new Map(),
    );
    const [plain, decorated] = [programs.program("plain"), programs.program("decorated")];
    if (plain === decorated) return;

    for (const path of programs.sources()) {
      const rightShapes = this.#declare(decorated, path);
      for (const [name, shape] of rightShapes) this.#add({ name, shape });
      for (const [name, shape] of this.#declare(plain, path)) {
        const right = rightShapes.get(name);
        if (!right || isSame(right, shape)) continue;
        const [before, after] = [plain, decorated].map((each) => this.#expand(each, path, name));
        const isRight = before && after && isSame(before, after);
        this.#add({ name, shape, wrongAt: isRight ? undefined : this.#placeOf(plain, path, name) });
      }
    }
  }

  #add(candidate: Candidate): void {
    const key = withoutSuffix(candidate.name);
    this.#candidates.set(key, [...(this.#candidates.get(key) ?? []), candidate]);
  }

  #declare(program: ts.Program, path: string): Map<string, Shape> {
    let declarations: string | undefined;
    const write: ts.WriteFileCallback = (name, text) => {
      if (DECLARATIONS.test(name)) declarations = text;
    };
    // The last parameter asks for declarations in spite of errors. It has no typings (program.ts,
    // TypeScript 5.6 to 6).
    const emit = program.emit as (...parameters: unknown[]) => ts.EmitResult;
    const { emitSkipped } = emit(
      program.getSourceFile(path),
      write,
      undefined,
      true,
      undefined,
      true,
    );
    if (emitSkipped && declarations === undefined && !path.endsWith(".json")) {
      throw changedTool("TypeScript", '"forceDtsEmit"');
    }
    return shapesIn(this.#ts, declarations ?? "");
  }

  /** The shape of a value's type spelled out, since a decorator may give the same type a name. */
  #expand(program: ts.Program, path: string, name: string): Shape | undefined {
    const { NoTruncation, InTypeAlias } = this.#ts.TypeFormatFlags;
    const checker = program.getTypeChecker();
    const symbol = this.#symbolOf(checker, program.getSourceFile(path)!, name);
    // The type of a class prints as its name, whatever its members are.
    if (!symbol || symbol.flags & this.#ts.SymbolFlags.Class) return undefined;
    const type = checker.getTypeOfSymbol(symbol);
    const print = (each: ts.Type): string =>
      checker.typeToString(each, undefined, NoTruncation | InTypeAlias);
    const calls = type
      .getCallSignatures()
      .map((each) => checker.signatureToString(each, undefined, NoTruncation));
    const properties = (): string[] =>
      type
        .getProperties()
        .map((each) => `${JSON.stringify(each.name)}: ${print(checker.getTypeOfSymbol(each))}`)
        .sort();
    const text = calls.length > 0 ? `{ ${[...calls, ...properties()].join("; ")} }` : print(type);
    return shapesIn(this.#ts, `declare const value: ${text};`).get("value");
  }

  #placeOf(program: ts.Program, path: string, name: string): Candidate["wrongAt"] {
    const file = program.getSourceFile(path)!;
    const symbol = this.#symbolOf(program.getTypeChecker(), file, name);
    return { path, text: file.text, start: symbol?.valueDeclaration?.getStart(file) ?? 0 };
  }

  #symbolOf(checker: ts.TypeChecker, file: ts.SourceFile, name: string): ts.Symbol | undefined {
    const module = checker.getSymbolAtLocation(file);
    const [outermost, ...members] = name.split(".");
    return members.reduce(
      (symbol, member) => symbol && checker.getTypeOfSymbol(symbol).getProperty(member),
      checker.resolveName(outermost, file, this.#ts.SymbolFlags.Value, true) ??
        (module && checker.tryGetMemberInModuleExports(outermost, module)),
    );
  }
}

function isSame(a: Shape, b: Shape): boolean {
  return a.length === b.length && a.every((part, index) => part === b[index]);
}

/** Whether `ts-patch install` has run in the project, and the tsconfig makes it load fndeco. */
function isPatched(tsconfig: string, { plugins }: ts.CompilerOptions): boolean {
  if (!JSON.stringify(plugins ?? []).includes('"fndeco/transformer"')) return false;
  try {
    const folder = findTypeScript(dirname(tsconfig));
    return folder !== undefined && "originalCreateProgram" in requireTypeScript(folder);
  } catch {
    return false;
  }
}
