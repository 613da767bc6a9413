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
// - With `f.extra = 1` beside it, the value is `extend(a(…), holder)`. The holder is an empty function
//   that gets an echo of each assignment, and lends the properties that the result does not have.
import { AddedProperties } from "./added-properties.js";
import {
  headComments,
  isDocumentation,
  isErrorDirective,
  leadingComments,
  typeTagsIn,
  type Comment,
} from "../syntax/comments.js";
import { isJavaScript } from "../text/file-kind.js";
import { generated, MappedText, type Edit, type Piece } from "../text/mapped-text.js";
import type { Range } from "../text/range.js";
import type { DecoratedFunction, Scan } from "../syntax/model.js";
import { innerName, typeSourceName } from "./names.js";
import { isAnnotated, needsExplicitType, readsOwnName } from "./type-needs.js";
import type { Parser } from "../syntax/parser.js";

/** A decorated function's statements in the view; the range is in view offsets. */
export interface ViewedFunction extends Range {
  source: DecoratedFunction;
  /** The statements start with `const f: typeof source = …; const source = a(…)`. */
  explicit: boolean;
  /** The calls are wrapped as `((f) => a(…f))(undecorated)`, for decorators that read `f`. */
  readsOwnName: boolean;
  /** All of that is the first argument of a call that adds the assigned properties to the type. */
  isExtended: boolean;
  /** In the original: JSDoc whose types are checked in its copy, and mean nothing where it is. */
  typingComments: Range[];
}

export interface TypesView {
  scan: Scan;
  mapped: MappedText;
  functions: ViewedFunction[];
}

/** Whether every decorator of the file can be applied. If not, no JavaScript is written for it. */
export function isCompilable({ scan }: TypesView): boolean {
  return scan.refusals.length === 0 && scan.syntaxErrors.length === 0;
}

/** Takes refusals and syntax errors in its stride: what it cannot read stays as it is. */
export function typesView(ts: Parser, scan: Scan): TypesView {
  const edits: Edit[] = [];
  const added = new AddedProperties(ts, scan);
  const writers = scan.functions.map(
    (each) => new FunctionWriter(ts, scan, each, added.of(each), edits),
  );
  const bounds = writers.map((writer) => writer.write());
  for (const { kind, start, end } of scan.refusals) {
    // Without its bare `@`, the declaration below is one again.
    if (kind === "missingExpression") edits.push({ start, end, pieces: [] });
  }

  const mapped = new MappedText(scan.sourceFile.text, edits);
  const functions = writers.flatMap((writer, index): ViewedFunction[] => {
    const [first, last] = bounds[index].map((piece) => mapped.rangeOf(piece));
    if (!first || !last) return [];
    const { source, explicit, readsOwnName, isExtended, typingComments } = writer;
    const shape = { explicit, readsOwnName, isExtended };
    return [{ start: first.start, end: last.end, source, ...shape, typingComments }];
  });
  return { scan, mapped, functions };
}

const copy = (range: Range): Piece => ({ kind: "copy", range });

// Passing the holder whole keeps its properties lazy, so their values may refer to the function.
const EXTEND =
  "<R, H>(result: R, holder: H) => keyof H extends keyof R ? R : " +
  "R & { [K in keyof H as K extends keyof R ? never : K]: H[K] }";

class FunctionWriter {
  readonly source: DecoratedFunction;
  readonly explicit: boolean;
  readonly readsOwnName: boolean;
  readonly isExtended: boolean;
  readonly typingComments: Comment[];
  readonly #ts: Parser;
  readonly #scan: Scan;
  readonly #assignments: readonly Range[];
  readonly #edits: Edit[];
  readonly #isJavaScript: boolean;
  readonly #leading: Comment[];
  /** The JSDoc above the first declaration. In the view it is above the binding. */
  readonly #docs: Comment[];
  /** What stands for the function as a whole: its name, or else its keyword. */
  readonly #anchor: Range;

  constructor(
    ts: Parser,
    scan: Scan,
    source: DecoratedFunction,
    assignments: readonly Range[],
    edits: Edit[],
  ) {
    const { text, fileName } = scan.sourceFile;
    const [first] = source.declarations;
    this.source = source;
    this.#ts = ts;
    this.#scan = scan;
    this.#assignments = assignments;
    this.#edits = edits;
    this.#isJavaScript = isJavaScript(fileName);
    this.#leading = leadingComments(ts, text, first.fullStart);
    this.#docs = this.#leading
      .filter(isDocumentation)
      .filter((doc, index, all) => index === all.length - 1 || doc.text.includes("@overload"));
    this.#anchor = source.name ? first.name : { start: first.keywordStart, end: first.name.end };
    this.typingComments = this.#isJavaScript ? this.#docs : [];
    this.explicit = needsExplicitType(ts, source, this.typingComments);
    this.readsOwnName = readsOwnName(ts, source);
    this.isExtended = assignments.length > 0 && !isAnnotated(ts, source, this.typingComments);
  }

  /** Adds the function's edits, and returns its first and last piece. */
  write(): [Piece, Piece] {
    const { declarations, decorators, carrier, start, end } = this.source;
    const binding = this.#binding();
    const lastDecorator = decorators[decorators.length - 1];
    const aboveDirective = this.#leading.findLast(isErrorDirective)?.start ?? start;
    const lateDoc = this.#lateDoc();
    if (lateDoc) this.#insert(aboveDirective, [this.#own("\n"), copy(lateDoc), this.#own("\n")]);

    if (carrier === declarations[0]) {
      this.#insert(start, binding);
      this.#insert(lastDecorator.end, this.#innermostArgument());
    } else {
      // Nothing may stand between overload signatures and their implementation.
      const range = { start: carrier.fullStart, end: lastDecorator.end };
      const moved: Piece = { kind: "moved", range };
      this.#insert(aboveDirective, [...binding, moved, ...this.#innermostArgument()]);
      this.#insert(aboveDirective, [this.#own("\n")]);
      this.#edits.push({ ...range, pieces: [this.#own("\n")] });
    }

    this.#openCalls();
    this.#renameDeclarations();
    this.#muteTypeTags();
    const closing = this.#closing();
    this.#insert(end, closing);
    return [binding[0], closing[closing.length - 1]];
  }

  #binding(): Piece[] {
    const { name, exported, decorators, implementation } = this.source;
    // A half-typed function has neither a name nor `export`.
    const exportAnchor = implementation.exportKeywords.at(0) ?? this.#anchor;
    const pieces: Piece[] = [];
    if (!name && !this.explicit) {
      pieces.push(generated("export default ", exportAnchor));
    } else {
      const isExported = exported === "named" || exported === "namespace";
      if (isExported) pieces.push(generated("export ", exportAnchor));
      pieces.push(generated("const ", decorators[0]), ...this.#declarator());
    }
    if (this.isExtended) {
      const extend = this.#isJavaScript
        ? `(/** @type {${EXTEND}} */ (/** @type {never} */ (null)))`
        : `(null! as ${EXTEND})`;
      pieces.push(this.#own(`${extend}(`));
    }
    if (this.readsOwnName) pieces.push(this.#own("(("), copy(this.#anchor), this.#own(") => "));
    return pieces;
  }

  #declarator(): Piece[] {
    const name = this.source.name ? copy(this.#anchor) : this.#own(this.#bindingName());
    if (!this.explicit) return [name, this.#own(" = ")];
    const typeSource = typeSourceName(this.source.name, this.#scan.marker);
    const rest = `; const ${typeSource} = `;
    return this.#isJavaScript
      ? [
          this.#own(`/** @type {typeof ${typeSource}} */ `),
          name,
          this.#own(` = /** @type {never} */ (null)${rest}`),
        ]
      : [name, this.#own(`: typeof ${typeSource} = null!${rest}`)];
  }

  /** For an anonymous export, the name that TypeScript's own declarations would give it. */
  #bindingName(): string {
    let name = this.source.name;
    if (name) return name;
    for (name = "_default"; this.#scan.sourceFile.text.includes(name);) name = `_${name}`;
    return name;
  }

  #openCalls(): void {
    const { decorators } = this.source;
    for (const decorator of decorators) {
      const { start, end, needsParentheses } = decorator;
      const pieces = needsParentheses ? [generated("(", decorator)] : [];
      this.#edits.push({ start, end: start + 1, pieces });
      if (decorator !== decorators.at(-1)) this.#insert(end, [openArgument(decorator)]);
    }
  }

  #closeCalls(): Piece[] {
    return this.source.decorators.map((decorator) => generated(" }._)", decorator)).reverse();
  }

  #innermostArgument(): Piece[] {
    const pieces = [openArgument(this.source.decorators.at(-1)!)];
    if (this.readsOwnName) {
      pieces.push(this.#own(this.#bindingName()), ...this.#closeCalls(), this.#own(")("));
    }
    pieces.push(this.#own("(() => { "));
    // The function needs the JSDoc too: for its types in JavaScript, and for signature help. The
    // copy breaks the line, so TypeScript goes without where that could part a directive from it.
    if (this.#isJavaScript || !this.#leading.some(isErrorDirective)) {
      for (const doc of this.#docs) pieces.push(this.#own("\n"), copy(doc), this.#own(" "));
    }
    // TypeScript attaches a comment to a declaration only after a line break.
    if (this.#isJavaScript && this.#headDocs().length > 0) pieces.push(this.#own("\n"));
    return pieces;
  }

  #closing(): Piece[] {
    const { name, exported, implementation } = this.source;
    const inner = innerName(name, this.#scan.marker);
    const echoes = this.#assignments.flatMap((range): Piece[] => [
      this.#own(`; ${inner}`),
      { kind: "echo", range },
    ]);
    const result = this.#own(`; return ${inner}; })()`);
    // An annotation already lists the properties, and is met only with the assignments beside it.
    const pieces = [...(this.isExtended ? [] : echoes), result];
    pieces.push(...(this.readsOwnName ? [this.#own(")")] : this.#closeCalls()));
    if (this.isExtended) {
      pieces.push(
        this.#own(`, (() => { function ${inner}() {}`),
        ...echoes,
        result,
        this.#own(")"),
      );
    }
    pieces.push(this.#own(";"));
    if (exported === "no") pieces.push(this.#own(` void ${name};`));
    if (exported === "default" && (name || this.explicit)) {
      const statement = ` export default ${this.#bindingName()};`;
      pieces.push(generated(statement, name ? this.#anchor : implementation.exportKeywords[0]));
    }
    return pieces;
  }

  #renameDeclarations(): void {
    const { marker } = this.#scan;
    for (const { name, exportKeywords } of this.source.declarations) {
      for (const keyword of exportKeywords) this.#edits.push({ ...keyword, pieces: [] });
      const suffix = this.source.name
        ? generated(marker, name)
        : this.#own(` ${innerName(undefined, marker)}`);
      this.#insert(name.end, [suffix]);
    }
  }

  /** In JavaScript these tags type the undecorated function, and must not type the binding. */
  #muteTypeTags(): void {
    for (const doc of this.typingComments) {
      for (const tag of typeTagsIn(doc)) this.#edits.push({ ...tag, pieces: [] });
    }
  }

  /** JSDoc that stands below the decorators or on the implementation, when there is no other. */
  #lateDoc(): Comment | undefined {
    if (this.#docs.length > 0 || this.#isJavaScript) return undefined;
    const above = leadingComments(
      this.#ts,
      this.#scan.sourceFile.text,
      this.source.carrier.fullStart,
    );
    return this.#headDocs().at(-1) ?? above.findLast(isDocumentation);
  }

  #headDocs(): Comment[] {
    return headComments(this.#ts, this.#scan.sourceFile.text, this.source).filter(isDocumentation);
  }

  #own(text: string): Piece {
    return generated(text, this.#anchor);
  }

  #insert(position: number, pieces: Piece[]): void {
    this.#edits.push({ start: position, end: position, pieces });
  }
}

function openArgument(decorator: DecoratedFunction["decorators"][number]): Piece {
  return generated(`${decorator.needsParentheses ? ")" : ""}({ _: `, decorator);
}
