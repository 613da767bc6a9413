// One version of one decorated file: the text that the language server checks, and positions both ways.
//
//   original ─ finished ─ view
//
// The first step changes nothing unless a decorator is half typed. The scan, and so every range in
// `view.functions[].source`, is of the finished text.
import type ts from "typescript";
import { isDeclarationFile, SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { Lines } from "../../../transformer/text/lines.js";
import type { MappedText } from "../../../transformer/text/mapped-text.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import type { Strictness } from "../../../transformer/views/strictness.js";
import { typesView, type TypesView } from "../../../transformer/views/types-view.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import {
  locateDeclared,
  locateInline,
  type DocumentFunction,
  type DocumentInline,
  type NamedFunction,
} from "./functions.js";
import { finish, type HalfTyped } from "./half-typed/finish.js";
import { findHalfTyped } from "./half-typed/index.js";
import { covers, overlaps, toRange, toSpan, touches } from "./spans.js";

export function mayBeDecorated(fileName: string): boolean {
  return SOURCE_FILE.test(fileName) && !isDeclarationFile(fileName);
}

export class Document {
  readonly text: string;
  /** The parsed original. */
  readonly sourceFile: ts.SourceFile;
  readonly halfTyped: HalfTyped[];
  readonly finished: MappedText;
  readonly view: TypesView;
  readonly #ts: TypeScript;
  #lines: Lines | undefined;
  #functions: DocumentFunction[] | undefined;
  #inline: DocumentInline[] | undefined;
  #named: NamedFunction[] | undefined;
  #declared: Map<number, DocumentFunction> | undefined;

  /** Undefined for a file that needs no view. */
  static read(
    ts: TypeScript,
    text: string,
    fileName: string,
    strictness?: Strictness,
  ): Document | undefined {
    const scanned = scanSource({ text, fileName }, ts);
    if (!scanned) return undefined;
    const halfTyped = findHalfTyped(ts, scanned);
    const finished = finish(text, halfTyped);
    const rescanned = halfTyped.length
      ? scanSource({ text: finished.text, fileName }, ts)
      : scanned;
    // Finishing can show that the decorator belongs to a class.
    if (!rescanned) return undefined;
    return new Document(
      ts,
      scanned.sourceFile,
      halfTyped,
      finished,
      typesView(ts, rescanned, strictness),
    );
  }

  private constructor(
    ts: TypeScript,
    sourceFile: ts.SourceFile,
    halfTyped: HalfTyped[],
    finished: MappedText,
    view: TypesView,
  ) {
    this.#ts = ts;
    this.text = sourceFile.text;
    this.sourceFile = sourceFile;
    this.halfTyped = halfTyped;
    this.finished = finished;
    this.view = view;
  }

  get lines(): Lines {
    return (this.#lines ??= new Lines(this.text));
  }

  get functions(): DocumentFunction[] {
    return (this.#functions ??= this.view.functions.map((viewed) =>
      locateDeclared(viewed, this.finished),
    ));
  }

  get inline(): DocumentInline[] {
    return (this.#inline ??= locateInline(this.#ts, this.view, this.finished));
  }

  /** The declared functions, and the others that have a name. One comes before those nested in it. */
  get named(): NamedFunction[] {
    return (this.#named ??= [
      ...this.functions,
      ...this.inline.flatMap(({ named }) => named ?? []),
    ].sort((a, b) => a.whole.start - b.whole.start));
  }

  /** The name of the constant that stands for an anonymous export, where the view has one. */
  get defaultStandIn(): string | undefined {
    return this.view.functions.find(({ standIn }) => standIn)?.standIn;
  }

  /** The declared function whose name the cursor touches. */
  functionAt(position: number): DocumentFunction | undefined {
    return this.functions.find(({ names }) => names.some((name) => touches(name, position)));
  }

  /** The name of a decorated function that the cursor touches. */
  nameAt(position: number): ts.TextSpan | undefined {
    const name = this.functionAt(position)?.names.find((each) => touches(each, position));
    return name && toSpan(name);
  }

  /** The function that is declared at a view offset, under any of its symbols. */
  functionDeclaredAt(offset: number): DocumentFunction | undefined {
    this.#declared ??= new Map(
      this.functions.flatMap((decorated) => {
        const { binding, aliases, undecoratedNames } = decorated.viewed;
        return [binding, ...aliases, ...undecoratedNames].map((at) => [at, decorated]);
      }),
    );
    return this.#declared.get(offset);
  }

  /** The same, or the inline function whose key or variable starts there. */
  namedAt(offset: number): NamedFunction | undefined {
    return (
      this.functionDeclaredAt(offset) ??
      this.inline.find(({ named }) => named?.viewed.binding === offset)?.named
    );
  }

  /** The view offset at which to ask about the symbol under the cursor. */
  toSymbol(position: number): number {
    const decorated = this.functionAt(position);
    if (decorated) return decorated.viewed.binding;
    // Only in the copy of the JSDoc does `@param` stand above the function with the parameter.
    const at = this.#toFinished(position);
    const copy = this.view.mapped.segments.find(
      ({ purpose, original }) =>
        purpose === "documentation" && original.start < at && at < original.end,
    );
    return copy ? copy.start + at - copy.original.start : this.toCursor(position);
  }

  /** In a name or in JSDoc, completions come from where that text belongs in the view. */
  toCompletion(position: number): number {
    return this.functionAt(position) ? this.toView(position) : this.toSymbol(position);
  }

  /** As `toView`, but at the end of `const f = (a) => a.` the cursor is still in the function. */
  toCursor(position: number): number {
    const at = this.#toFinished(position);
    const { functions, inline, mapped, scan } = this.view;
    const { text } = scan.sourceFile;
    let end = at;
    while (text[end - 1] === " ") end--;
    // After a space only an operator or an open list shows that the value goes on.
    const goesOn = end === at ? /[^;}]/ : /[-+*/%&|?:=<>,([]/;
    const isInValue =
      [...functions, ...inline].some(({ source }) => source.end === end) &&
      goesOn.test(text[end - 1]);
    return (isInValue ? after(mapped, end - 1) : undefined) ?? this.toView(position);
  }

  /** The view offset for a cursor, which stays with the word that it ends. */
  toView(position: number): number {
    const at = this.#toFinished(position);
    const { functions, mapped, scan } = this.view;
    for (const { source, start, end } of functions) {
      if (at === source.start) return start;
      if (at === source.end) return end;
    }
    const endsWord = at > 0 && /[^\s@]/.test(scan.sourceFile.text[at - 1]);
    return (endsWord ? after(mapped, at - 1) : undefined) ?? atOrAfter(mapped, at);
  }

  /** The least of the view that holds a span, and all of each function that it reaches into. */
  toViewSpan(span: ts.TextSpan): ts.TextSpan {
    const range = { start: this.toView(span.start), end: this.toView(span.start + span.length) };
    const declared = this.functions.map(({ whole, viewed }) => ({ whole, inView: viewed }));
    for (const { whole, inView } of [...declared, ...this.inline]) {
      if (!overlaps(whole, toRange(span)) && !covers(whole, toRange(span))) continue;
      range.start = Math.min(range.start, inView.start);
      range.end = Math.max(range.end, inView.end);
    }
    return toSpan(range);
  }

  /** Whether the user wrote the character at a view offset. */
  isWritten(offset: number): boolean {
    const { kind, start, original } = this.view.mapped.segmentAt(offset);
    if (kind === "generated") return false;
    return this.finished.segmentAt(original.start + offset - start).kind !== "generated";
  }

  /** Generated text gives the span that it was made for. */
  toOriginal(span: ts.TextSpan): ts.TextSpan {
    const decorated = this.functionDeclaredAt(span.start);
    if (decorated && !decorated.viewed.source.name) return toSpan(decorated.names[0]);
    const { functions, mapped } = this.view;
    const inView = toRange(span);
    const range = { ...mapped.rangeToOriginal(inView) };
    // A span of statements starts and ends with a function's generated text.
    for (const { start, end, source } of functions) {
      if (inView.start === start) range.start = source.start;
      if (inView.start <= start && start < inView.end && inView.end <= end) range.end = source.end;
    }
    // So does a span with an inline function at one end.
    for (const { viewed, inView: around } of this.inline) {
      if (!covers(inView, viewed)) continue;
      if (around.start <= inView.start) range.start = viewed.source.start;
      if (inView.end <= around.end) range.end = viewed.source.end;
    }
    return toSpan(this.finished.rangeToOriginal(range));
  }

  /** For a span that is being typed in. Its ends stop where generated text begins. */
  writtenPart({ start, length }: ts.TextSpan): ts.TextSpan {
    const back = (offset: number) => this.finished.toOriginal(this.view.mapped.toOriginal(offset));
    let end = start + length;
    while (end > start && !this.isWritten(end - 1)) end--;
    return toSpan({ start: back(start), end: Math.max(back(start), back(end)) });
  }

  /** Whether a diagnostic at an offset of the original would only mislead. */
  silences(position: number, reportsUnused: boolean): boolean {
    // TypeScript does not look into a refused decorator, and takes what it names for unused.
    if (reportsUnused && this.view.scan.refusals.length > 0) return true;
    // A half-typed decorator has its one error, and nothing about it can be checked yet.
    return this.halfTyped.some((each) => touches(each, position));
  }

  #toFinished(position: number): number {
    const before = this.halfTyped.find(({ start, end }) => start < position && position <= end);
    const at = before ? after(this.finished, position - 1)! : atOrAfter(this.finished, position);
    // Past the parenthesis that follows the `@`.
    return before?.sign === position - 1 ? at + 1 : at;
  }
}

/** The offset after the character at `offset`, unless that one is left out. */
function after(mapped: MappedText, offset: number): number | undefined {
  const at = mapped.toView(offset);
  return at !== undefined && mapped.verbatimAt(at) === offset ? at + 1 : undefined;
}

/** Text that is left out, such as `export`, goes with what follows it. */
function atOrAfter(mapped: MappedText, offset: number): number {
  const limit = offset + mapped.text.length;
  for (let at = offset; at <= limit; at++) {
    const found = mapped.toView(at);
    if (found !== undefined) return found;
  }
  return mapped.text.length;
}
