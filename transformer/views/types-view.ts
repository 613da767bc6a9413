// The text that is type-checked, since an assignment cannot change a binding's type:
//
//   @a               const f = a({ _:
//   @b(1)            b(1)({ _: (() => {
//   function f() {}  function f$fndeco() {}; return f$fndeco; })() }._) }._); void f;
//
// - The text keeps its order and its lines, so `@ts-expect-error` stays above what it silences.
// - Each argument is wrapped in `{ _: … }._`, which starts on its decorator's line. A misfit is
//   reported there, not at the next decorator. It also hides the outer decorator's parameter type
//   from the inner call, where inference would use it to erase a generic function's type parameters.
// - The function is local to an arrow function, so no decorator types its parameters by context,
//   and declarations spell its type out where they would say `typeof f$fndeco`.
// - `void f` counts as a use: the decorator has received the function.
// - Where calls may narrow, the binding needs a written type: `const f: typeof g = …; const g = a(…)`.
// - Decorators that read `f` get the undecorated function: `((f) => a(…f))(undecorated)`.
// - With `f.extra = 1` beside it, the value is `extend(a(…), holder)`. The holder is an empty function
//   that gets a copy of each assignment, and lends the properties that the result does not have.
//
// A function with an implicit `any` is typed by its decorators, so nothing may stand between them:
//
//   @a                 const f = a((void 0,
//   @b(1)              b(1)((false || (
//   function f(x) {}   function f$fndeco(x) {}))))); void f;
//
// - Both operators start the argument on its decorator's line, and let types through both ways.
//   Inference defers a function behind `||`, but a generic call only behind a comma.
// - Of `const f = value`, only the value stays in place. The name moves up to the binding.
// - Decorators that read `f` get any function: the one that they are about to type has no type yet.
import {
  commentsAbove,
  commentsInHead,
  isDocumentation,
  isErrorDirective,
  typeTagsIn,
  type Comment,
} from "../syntax/comments.js";
import { isJavaScript } from "../text/file-kind.js";
import { generated, MappedText, type Edit, type Piece, type Purpose } from "../text/mapped-text.js";
import type { Range } from "../text/range.js";
import type { Constant, Model, PlainFunction, Scan } from "../syntax/model.js";
import { InlineWriter } from "./inline-types.js";
import type { ViewedFunction, ViewedInline } from "./landmarks.js";
import { DEFAULT_STAND_IN, innerName, typeSourceName } from "./names.js";
import { plainFacts } from "./plain-facts.js";
import { LENIENT, type Strictness } from "./strictness.js";
import {
  docsAmong,
  hasWrittenResult,
  isAnnotated,
  needsExplicitType,
  parsedFacts,
  type Facts,
} from "./type-needs.js";
import type { Parser } from "../syntax/parser.js";

type FunctionOf<Read extends Model> = Read["functions"][number];

export interface TypesView<Read extends Model = Scan> {
  scan: Read;
  mapped: MappedText;
  functions: ViewedFunction<FunctionOf<Read>>[];
  inline: ViewedInline[];
  strictness: Strictness;
}

/** One that may have been made without the parser, and so has no nodes. */
export type PlainTypesView = TypesView<Model>;

/** Whether every decorator of the file can be applied. If not, no JavaScript is written for it. */
export function isCompilable({ scan }: PlainTypesView): boolean {
  return scan.refusals.length === 0 && scan.syntaxErrors.length === 0;
}

/** Works on a file with refusals or syntax errors too: what it cannot read stays as it is. */
export function typesView(ts: Parser, scan: Scan, strictness: Strictness = LENIENT): TypesView {
  return viewOf(scan, strictness, parsedFacts(ts, scan, strictness));
}

/** The same view from the scanner's model. Undefined where it takes the parser. */
export function plainTypesView(model: Model, strictness: Strictness): PlainTypesView | undefined {
  const facts = plainFacts(model, strictness);
  return facts && viewOf(model, strictness, () => facts);
}

function viewOf<Read extends Model>(
  scan: Read,
  strictness: Strictness,
  factsOf: (source: FunctionOf<Read>) => Facts,
): TypesView<Read> {
  const functions: FunctionOf<Read>[] = scan.functions;
  const writers = functions.map((each) => new FunctionWriter(scan, each, factsOf(each)));
  const inlineWriters = scan.inline.map((each) => new InlineWriter(each, scan.sourceFile.text));
  const edits = [
    // Where several end at one place, the innermost closes first.
    ...inlineWriters.toReversed().flatMap((writer) => writer.edits),
    ...writers.flatMap((writer) => writer.write()),
  ];
  for (const { kind, start, end, leftOut } of scan.refusals) {
    if (leftOut) edits.push({ ...leftOut, pieces: [] });
    // With the lone `@` removed, the declaration below it parses again.
    if (kind === "missingExpression") edits.push({ start, end, pieces: [] });
  }

  const mapped = new MappedText(scan.sourceFile.text, edits);
  return {
    scan,
    mapped,
    strictness,
    functions: writers.flatMap((writer) => writer.landmarks(mapped) ?? []),
    inline: inlineWriters.flatMap((writer) => writer.landmarks(mapped) ?? []),
  };
}

const copy = (range: Range, purpose?: Purpose): Piece => ({ kind: "copy", range, purpose });

/** The pieces that become landmarks, once the view is put together. */
type Mark = "first" | "last" | "declaredName" | "parameter" | "defaultKeyword" | "exportedName";

// Passing the holder whole keeps its properties lazy, so their values may refer to the function.
const EXTEND =
  "<R, H>(result: R, holder: H) => keyof H extends keyof R ? R : " +
  "R & { [K in keyof H as K extends keyof R ? never : K]: H[K] }";
const ANY_FUNCTION = "(...parameters: any[]) => any";

class FunctionWriter<Source extends PlainFunction> {
  readonly #source: Source;
  readonly #explicit: boolean;
  readonly #readsOwnName: boolean;
  readonly #isExtended: boolean;
  readonly #isTypedByDecorators: boolean;
  readonly #untypedNames: Facts["untypedNames"];
  /** The `const` that is taken apart, so that its value can be the decorator's argument. */
  readonly #dissolved: Constant | undefined;
  readonly #typingComments: Comment[];
  readonly #marks: Partial<Record<Mark, Piece>> = {};
  /** What stands before and after each decorator's expression: parentheses, or nothing. */
  readonly #brackets: [Piece, Piece][];
  /** What is written after each declaration's name, or in place of a missing one. */
  readonly #nameEndings: Piece[] = [];
  readonly #scan: Model;
  readonly #assignments: readonly Range[];
  readonly #edits: Edit[] = [];
  readonly #isJavaScript: boolean;
  readonly #leading: Comment[];
  /** The JSDoc above the first declaration. In the view it is above the binding. */
  readonly #docs: Comment[];
  /** What stands for the function as a whole: its name, or else its keyword. */
  readonly #anchor: Range;

  constructor(scan: Model, source: Source, facts: Facts) {
    const { assignments, readsOwnName, untypedNames } = facts;
    const isTypedByDecorators = untypedNames.length > 0;
    const { text, fileName } = scan.sourceFile;
    const [first] = source.declarations;
    this.#source = source;
    this.#scan = scan;
    this.#assignments = assignments;
    this.#isJavaScript = isJavaScript(fileName);
    this.#leading = commentsAbove(text, first.fullStart);
    this.#docs = docsAmong(this.#leading);
    this.#anchor = source.name ? first.name : { start: first.keywordStart, end: first.name.end };
    this.#typingComments = this.#isJavaScript ? this.#docs : [];
    this.#explicit = needsExplicitType(source, this.#typingComments);
    this.#readsOwnName = readsOwnName;
    this.#isExtended = assignments.length > 0 && !isAnnotated(source, this.#typingComments);
    this.#isTypedByDecorators = isTypedByDecorators;
    this.#untypedNames = untypedNames;
    this.#dissolved = isTypedByDecorators ? source.constant : undefined;
    this.#brackets = source.decorators.map((each) => [
      generated(each.needsParentheses ? "(" : "", each),
      generated(each.needsParentheses ? ")" : "", each),
    ]);
  }

  write(): Edit[] {
    const { declarations, decorators, withDecorators, start, end } = this.#source;
    const binding = this.#binding();
    const lastDecorator = decorators[decorators.length - 1];
    const aboveDirective = this.#leading.findLast(isErrorDirective)?.start ?? start;
    const lateDoc = this.#lateDoc();
    if (lateDoc)
      this.#insert(aboveDirective, [
        this.#own("\n"),
        copy(lateDoc, "documentation"),
        this.#own("\n"),
      ]);

    if (withDecorators === declarations[0]) {
      this.#insert(start, binding);
      this.#insert(lastDecorator.end, this.#innermostArgument());
    } else {
      // Nothing may stand between overload signatures and their implementation.
      const range = { start: withDecorators.fullStart, end: lastDecorator.end };
      const moved: Piece = { kind: "moved", range };
      this.#insert(aboveDirective, [...binding, moved, ...this.#innermostArgument()]);
      this.#insert(aboveDirective, [this.#own("\n")]);
      this.#edits.push({ ...range, pieces: [this.#own("\n")] });
    }

    this.#openCalls();
    for (const { exportKeywords } of declarations) this.#remove(...exportKeywords);
    if (this.#dissolved) this.#keepOnlyValue(this.#dissolved);
    else this.#renameDeclarations();
    this.#muteTypeTags();
    const closing = this.#closing();
    this.#insert(end, closing);
    this.#marks.first = binding[0];
    this.#marks.last = closing.at(-1);
    return this.#edits;
  }

  /** Undefined for a function that the view leaves out. */
  landmarks(mapped: MappedText): ViewedFunction<Source> | undefined {
    const { first, last, declaredName, parameter, defaultKeyword, exportedName } = this.#marks;
    const { name, declarations } = this.#source;
    const { marker } = this.#scan;
    const at = (piece: Piece | undefined) => piece && mapped.rangeOf(piece)?.start;
    const [start, end] = [at(first), mapped.rangeOf(last!)?.end];
    if (start === undefined || end === undefined) return undefined;

    const binding = name ? declaredName : (defaultKeyword ?? declaredName);
    const typeSource = typeSourceName(name, marker);
    const written = this.#writtenImplementation();
    return {
      start,
      end,
      source: this.#source,
      binding: at(binding)!,
      aliases: [parameter, exportedName, declaredName].flatMap((each) =>
        each === binding ? [] : (at(each) ?? []),
      ),
      nameInDecorators: at(parameter),
      undecoratedNames: declarations.map(
        (each, index) => (name ? mapped.toView(each.name.start) : at(this.#nameEndings[index]))!,
      ),
      implementation: {
        start: mapped.toView(written.start)!,
        end: mapped.toView(written.end - 1)! + 1,
      },
      decorators: this.#brackets.map(([open, close]) => ({
        start: at(open)!,
        end: mapped.rangeOf(close)!.end,
      })),
      untypedNames: this.#untypedNames,
      infersResultAlone:
        !this.#isTypedByDecorators && !hasWrittenResult(this.#source, this.#typingComments),
      generatedNames: [innerName(name, marker), typeSource],
      typeSource: this.#explicit ? typeSource : undefined,
      standIn: this.#explicit && !name ? this.#bindingName() : undefined,
      typingComments: this.#typingComments,
    };
  }

  #writtenImplementation(): Range {
    const { constant, implementation } = this.#source;
    const { name, keywordStart, end } = implementation;
    if (!constant) return { start: keywordStart, end };
    return this.#dissolved?.value ?? { start: name.start, end: constant.value.end };
  }

  #binding(): Piece[] {
    const { name, exported, decorators, implementation } = this.#source;
    // A half-typed function has neither a name nor `export`.
    const exportAnchor = implementation.exportKeywords.at(0) ?? this.#anchor;
    const pieces: Piece[] = [];
    if (!name && !this.#explicit) {
      pieces.push(...this.#exportDefault(exportAnchor));
    } else {
      const isExported = exported === "named" || exported === "namespace";
      if (isExported) pieces.push(generated("export ", exportAnchor));
      pieces.push(generated("const ", decorators[0]), ...this.#declarator());
    }
    if (this.#isExtended) pieces.push(this.#own(`${this.#valueOfType(EXTEND)}(`));
    if (this.#readsOwnName) {
      this.#marks.parameter = copy(this.#anchor);
      pieces.push(this.#own("(("), this.#marks.parameter, this.#own(") => "));
    }
    return pieces;
  }

  #valueOfType(type: string): string {
    return this.#isJavaScript
      ? `(/** @type {${type}} */ (/** @type {never} */ (null)))`
      : `(null! as ${type})`;
  }

  #exportDefault(anchor: Range): Piece[] {
    this.#marks.defaultKeyword = generated("default ", anchor);
    return [generated("export ", anchor), this.#marks.defaultKeyword];
  }

  #declarator(): Piece[] {
    const written: Piece = { kind: this.#dissolved ? "moved" : "copy", range: this.#anchor };
    const name = this.#source.name ? written : this.#own(this.#bindingName());
    this.#marks.declaredName = name;
    if (!this.#explicit) return [name, this.#own(" = ")];
    const typeSource = typeSourceName(this.#source.name, this.#scan.marker);
    const type = `typeof ${typeSource}`;
    // A constant of a union type is narrowed to its value, so that must have the whole type.
    const rest = ` = ${this.#valueOfType(type)}; const ${typeSource} = `;
    return this.#isJavaScript
      ? [this.#own(`/** @type {${type}} */ `), name, this.#own(rest)]
      : [name, this.#own(`: ${type}${rest}`)];
  }

  #bindingName(): string {
    let name = this.#source.name;
    if (name) return name;
    for (name = DEFAULT_STAND_IN; this.#scan.sourceFile.text.includes(name);) name = `_${name}`;
    return name;
  }

  #openCalls(): void {
    const { decorators } = this.#source;
    decorators.forEach(({ start, end }, index) => {
      this.#edits.push({ start, end: start + 1, pieces: [this.#brackets[index][0]] });
      if (index < decorators.length - 1) this.#insert(end, this.#openArgument(index));
    });
  }

  #openArgument(index: number): Piece[] {
    const isInnermost = index === this.#source.decorators.length - 1;
    const operator = isInnermost ? "false ||" : "void 0,";
    const opening = this.#isTypedByDecorators ? `((${operator} ` : "({ _: ";
    return [this.#brackets[index][1], generated(opening, this.#source.decorators[index])];
  }

  #closeCalls(): Piece[] {
    const closing = this.#isTypedByDecorators ? "))" : " }._)";
    return this.#source.decorators.map((decorator) => generated(closing, decorator)).reverse();
  }

  #innermostArgument(): Piece[] {
    const pieces = this.#openArgument(this.#source.decorators.length - 1);
    if (this.#readsOwnName && !this.#isTypedByDecorators) {
      pieces.push(this.#own(this.#bindingName()), ...this.#closeCalls(), this.#own(")("));
    }
    pieces.push(this.#own(this.#isTypedByDecorators ? "(" : "(() => { "));
    // The function needs the JSDoc too: for its types in JavaScript, and for signature help. The
    // copy breaks the line, so TypeScript goes without where that could part a directive from it.
    if (this.#isJavaScript || !this.#leading.some(isErrorDirective)) {
      for (const doc of this.#docs)
        pieces.push(this.#own("\n"), copy(doc, "documentation"), this.#own(" "));
    }
    // TypeScript attaches a comment to a declaration only after a line break.
    if (this.#isJavaScript && this.#headDocs().length > 0) pieces.push(this.#own("\n"));
    return pieces;
  }

  #closing(): Piece[] {
    const { name, exported, implementation } = this.#source;
    const inner = innerName(name, this.#scan.marker);
    const assignments = this.#assignments.flatMap((range): Piece[] => [
      this.#own(`; ${inner}`),
      copy(range, "typesOnly"),
    ]);
    const result = this.#own(`; return ${inner}; })()`);
    const pieces: Piece[] = [];
    if (this.#isTypedByDecorators) {
      pieces.push(this.#own(")"), ...this.#closeCalls());
      if (this.#readsOwnName) pieces.push(this.#own(`)(${this.#valueOfType(ANY_FUNCTION)})`));
    } else {
      // An annotation already lists the properties, and is met only with the assignments beside it.
      pieces.push(...(this.#isExtended ? [] : assignments), result);
      pieces.push(...(this.#readsOwnName ? [this.#own(")")] : this.#closeCalls()));
    }
    if (this.#isExtended) {
      const holder = this.#own(`, (() => { function ${inner}() {}`);
      pieces.push(holder, ...assignments, result, this.#own(")"));
    }
    pieces.push(this.#own(";"));
    if (exported === "no") pieces.push(this.#own(` void ${name};`));
    if (exported === "default" && (name || this.#explicit)) {
      const anchor = name ? this.#anchor : implementation.exportKeywords[0];
      this.#marks.exportedName = generated(`${this.#bindingName()};`, anchor);
      // `stripInternal` must take the export with the binding. It reads comments after a line break.
      const comments = [...this.#leading, this.#lateDoc()];
      const isInternal = comments.some((comment) => comment?.text.includes("@internal"));
      const gap = generated(isInternal ? "\n/* @internal */ " : " ", anchor);
      pieces.push(gap, ...this.#exportDefault(anchor), this.#marks.exportedName);
    }
    return pieces;
  }

  #renameDeclarations(): void {
    const { marker } = this.#scan;
    for (const { name } of this.#source.declarations) {
      const ending = this.#source.name
        ? generated(marker, name, "suffix")
        : this.#own(innerName(undefined, marker));
      this.#nameEndings.push(ending);
      this.#insert(name.end, [this.#own(this.#source.name ? "" : " "), ending]);
    }
  }

  /** Removes the tokens one by one, so that the lines and comments between them stay. */
  #keepOnlyValue({ equalsSign, value }: Constant): void {
    const { keywordStart, name, end } = this.#source.implementation;
    this.#remove({ start: keywordStart, end: keywordStart + "const".length }, name);
    this.#remove(equalsSign);
    if (value.end < end) this.#remove({ start: end - ";".length, end });
  }

  /** In JavaScript these tags type the undecorated function, and must not type the binding. */
  #muteTypeTags(): void {
    for (const doc of this.#typingComments) this.#remove(...typeTagsIn(doc));
  }

  /** JSDoc that stands below the decorators or on the implementation, when there is no other. */
  #lateDoc(): Comment | undefined {
    if (this.#docs.length > 0 || this.#isJavaScript) return undefined;
    const { text } = this.#scan.sourceFile;
    const above = commentsAbove(text, this.#source.withDecorators.fullStart);
    return this.#headDocs().at(-1) ?? above.findLast(isDocumentation);
  }

  #headDocs(): Comment[] {
    return commentsInHead(this.#scan.sourceFile.text, this.#source).filter(isDocumentation);
  }

  #own(text: string): Piece {
    return generated(text, this.#anchor);
  }

  #remove(...ranges: Range[]): void {
    for (const { start, end } of ranges) this.#edits.push({ start, end, pieces: [] });
  }

  #insert(position: number, pieces: Piece[]): void {
    this.#edits.push({ start: position, end: position, pieces });
  }
}
