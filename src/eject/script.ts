// One module, or one script of a component, and its text with some of its functions ejected.
import type TS from "typescript";
import type { DecoratedFunction, NameUses, SourceText } from "../../transformer/syntax/model.js";
import { requiredLoadsIn } from "../../transformer/syntax/required.js";
import { assertCompilable, parse, scan } from "../../transformer/syntax/scan.js";
import { walkNodes } from "../../transformer/syntax/walk.js";
import { ts } from "../setup/edit/source.js";
import { removeRequired } from "./remove-required.js";
import { writeStatement, type Binding } from "./write-statement.js";
import { Writer } from "./writer.js";

export class Script {
  readonly file: TS.SourceFile;
  /** The file on disk. */
  readonly path: string;
  /** Where the script starts in it. */
  readonly offset: number;
  readonly functions: DecoratedFunction[];
  readonly #uses: Map<unknown, NameUses> | undefined;
  readonly #namesInTypes: Set<string>;

  /** Throws a `FndecoError` for a refusal, and for a syntax error beside a decorator. */
  constructor({ text, fileName }: SourceText, path: string, offset: number) {
    this.file = parse(ts, text, fileName);
    this.path = path;
    this.offset = offset;
    const scanned = scan(ts, this.file);
    if (scanned) assertCompilable(scanned, path);
    this.functions = scanned?.functions ?? [];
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

  usesOf(decorated: DecoratedFunction): NameUses {
    return this.#uses!.get(decorated)!;
  }

  /** Whether the function expression can have the name. Inside it, that would hide the decorated function. */
  keepsName(decorated: DecoratedFunction): boolean {
    const { constant, identifier, start, end } = decorated;
    if (constant) return constant.hasOwnName;
    if (identifier === undefined || /^(?:await|yield)$/.test(identifier)) return false;
    const isInOwnTypes =
      this.#namesInTypes.has(identifier) &&
      this.file.text.slice(start, end).includes(`typeof ${identifier}`);
    return !isInOwnTypes && !this.usesOf(decorated).isRecursive;
  }

  #bindingOf(decorated: DecoratedFunction): Binding {
    return {
      keyword: this.usesOf(decorated).isAssigned ? "let" : "const",
      isRead: this.#isRead(decorated),
      keepsName: this.keepsName(decorated),
    };
  }

  #isRead(decorated: DecoratedFunction): boolean {
    const { exported, isTopLevel, identifier = "" } = decorated;
    // A template reads a component's names, and any file those of a global script.
    const isShared = isTopLevel && (this.isComponent || !ts.isExternalModule(this.file));
    return (
      exported !== "no" ||
      isShared ||
      this.usesOf(decorated).isMentioned ||
      this.#namesInTypes.has(identifier) ||
      /\beval\(/.test(this.file.text)
    );
  }

  textWith(ejected: ReadonlySet<DecoratedFunction>): string {
    const writer = new Writer(this.file);
    const chosen = this.functions.filter((each) => ejected.has(each));
    for (const each of chosen) writeStatement(writer, each, this.#bindingOf(each));
    // While a decorator remains, the import still guards it.
    if (chosen.length === this.functions.length) removeRequired(writer, this.isComponent);
    return writer.edits.toString();
  }
}
