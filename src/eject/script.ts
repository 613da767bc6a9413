// One module, or one script of a component, and its text with some of its functions ejected.
import type TS from "typescript";
import {
  allDecorated,
  type DecoratedFunction,
  type InlineFunction,
  type NameUses,
  type SourceText,
} from "../../transformer/syntax/model.js";
import { requiredLoadsIn } from "../../transformer/syntax/required.js";
import { assertCompilable, parse, scan } from "../../transformer/syntax/scan.js";
import { walkNodes } from "../../transformer/syntax/walk.js";
import { ts } from "../setup/edit/source.js";
import { removeRequired } from "./remove-required.js";
import { writeInline } from "./write-inline.js";
import { writeStatement, type Binding } from "./write-statement.js";
import { Writer } from "./writer.js";

export type AnyFunction = DecoratedFunction | InlineFunction;

export function isDeclared(decorated: AnyFunction): decorated is DecoratedFunction {
  return "declarations" in decorated;
}

export class Script {
  readonly file: TS.SourceFile;
  /** The file on disk. */
  readonly path: string;
  /** Where the script starts in it. */
  readonly offset: number;
  /** In source order. */
  readonly functions: AnyFunction[];
  readonly #uses: Map<unknown, NameUses> | undefined;
  readonly #namesInTypes: Set<string>;
  readonly #hasEval: boolean;

  /** Throws a `FndecoError` for a refusal, and for a syntax error beside a decorator. */
  constructor({ text, fileName }: SourceText, path: string, offset: number) {
    this.file = parse(ts, text, fileName);
    this.path = path;
    this.offset = offset;
    this.#hasEval = /\beval\(/.test(text);
    const scanned = scan(ts, this.file);
    if (scanned) assertCompilable(scanned, path);
    this.functions = scanned ? allDecorated(scanned) : [];
    this.#uses = scanned?.nameUses();
    const queries = [...walkNodes(ts, this.file)].filter(ts.isTypeQueryNode);
    this.#namesInTypes = new Set(
      queries.map((each) => each.exprName.getText(this.file).split(".")[0]),
    );
  }

  get isComponent(): boolean {
    return this.file.fileName !== this.path;
  }

  get hasWork(): boolean {
    return this.functions.length + requiredLoadsIn(ts, this.file).statements.length > 0;
  }

  /** Whether code that may run while its decorators do uses its name. */
  hasEarlyUses(decorated: AnyFunction): boolean {
    return isDeclared(decorated) && this.#usesOf(decorated).early.length > 0;
  }

  /** Whether it has a name, which its decorators would no longer see. */
  losesName(decorated: AnyFunction): boolean {
    if (isDeclared(decorated)) return !this.#keepsName(decorated);
    const { functionName, written } = decorated;
    return functionName !== "" && !(ts.isFunctionExpression(written) && written.name);
  }

  #usesOf(decorated: DecoratedFunction): NameUses {
    return this.#uses!.get(decorated)!;
  }

  /** Whether the function expression can have the name. Inside it, that would hide the decorated function. */
  #keepsName(decorated: DecoratedFunction): boolean {
    const { constant, identifier, start, end } = decorated;
    if (constant) return constant.hasOwnName;
    if (identifier === undefined || /^(?:await|yield)$/.test(identifier)) return false;
    const isInOwnTypes =
      this.#namesInTypes.has(identifier) &&
      this.file.text.slice(start, end).includes(`typeof ${identifier}`);
    return !isInOwnTypes && !this.#usesOf(decorated).isRecursive;
  }

  #bindingOf(decorated: DecoratedFunction): Binding {
    return {
      keyword: this.#usesOf(decorated).isAssigned ? "let" : "const",
      isRead: this.#isRead(decorated),
      keepsName: this.#keepsName(decorated),
    };
  }

  #isRead(decorated: DecoratedFunction): boolean {
    const { exported, isTopLevel, identifier = "" } = decorated;
    // A template reads a component's names, and any file those of a global script.
    const isShared = isTopLevel && (this.isComponent || !ts.isExternalModule(this.file));
    return (
      exported !== "no" ||
      isShared ||
      this.#usesOf(decorated).isMentioned ||
      this.#namesInTypes.has(identifier) ||
      this.#hasEval
    );
  }

  textWith(ejected: ReadonlySet<AnyFunction>): string {
    const writer = new Writer(this.file);
    const chosen = this.functions.filter((each) => ejected.has(each));
    // Where several end at one place, the inner call must close first.
    for (const each of chosen.toReversed()) {
      if (isDeclared(each)) writeStatement(writer, each, this.#bindingOf(each));
      else writeInline(writer, each);
    }
    // While a decorator remains, the import still guards it.
    if (chosen.length === this.functions.length) removeRequired(writer, this.isComponent);
    return writer.edits.toString();
  }
}
