// One version of one decorated file: the text that the language server checks, and positions both ways.
//
//   original ─ finished ─ view
//
// The first step changes nothing unless a decorator is half typed. The scan, and so every range in
// `view.functions[].source`, is of the finished text.
import type ts from "typescript";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { Lines } from "../../../transformer/text/lines.js";
import type { MappedText } from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";
import type { ViewedFunction } from "../../../transformer/views/landmarks.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import type { Strictness } from "../../../transformer/views/strictness.js";
import { typesView, type TypesView } from "../../../transformer/views/types-view.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { findHalfTyped, finish, type HalfTyped } from "./half-typed.js";
import { covers, overlaps, toRange, toSpan, touches } from "./spans.js";

const DECLARATION_FILE = /\.d\.(?:[^./\\]+\.)?[cm]?ts$/i;

export function mayBeDecorated(fileName: string): boolean {
  return SOURCE_FILE.test(fileName) && !DECLARATION_FILE.test(fileName);
}

/** A decorated function in both texts. In the view, its one name is several symbols. */
export interface DocumentFunction {
  viewed: ViewedFunction;
  /** In the original, from the first decorator or signature to the end. */
  whole: Range;
  /** In the original, where its leading comments start. */
  fullStart: number;
  /** In the original: the name of each declaration, or `default` for an anonymous function. */
  names: Range[];
}

export class Document {
  readonly text: string;
  /** The parsed original. */
  readonly sourceFile: ts.SourceFile;
  readonly halfTyped: HalfTyped[];
  readonly finished: MappedText;
  readonly view: TypesView;
  #lines: Lines | undefined;
  #functions: DocumentFunction[] | undefined;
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
    const halfTyped = findHalfTyped(ts, scanned.sourceFile);
    const finished = finish(text, halfTyped);
    const rescanned = halfTyped.length
      ? scanSource({ text: finished.text, fileName }, ts)
      : scanned;
    // Finishing can show that the decorator belongs to a class.
    if (!rescanned) return undefined;
    return new Document(
      scanned.sourceFile,
      halfTyped,
      finished,
      typesView(ts, rescanned, strictness),
    );
  }

  private constructor(
    sourceFile: ts.SourceFile,
    halfTyped: HalfTyped[],
    finished: MappedText,
    view: TypesView,
  ) {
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
    return (this.#functions ??= this.view.functions.map((viewed) => this.#locate(viewed)));
  }

  /** The view's own names, each with the name to show instead. */
  generatedNames(): [string, string][] {
    return this.view.functions.flatMap(({ generatedNames, source: { name = "default" } }) =>
      generatedNames.map((generated): [string, string] => [generated, name]),
    );
  }

  /** The name of the constant that stands for an anonymous export, where the view has one. */
  get defaultStandIn(): string | undefined {
    return this.view.functions.find(({ standIn }) => standIn)?.standIn;
  }

  /** The function whose name the cursor touches. */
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
    const { functions, mapped, scan } = this.view;
    const { text } = scan.sourceFile;
    let end = at;
    while (text[end - 1] === " ") end--;
    // After a space only an operator or an open list shows that the value goes on.
    const goesOn = end === at ? /[^;}]/ : /[-+*/%&|?:=<>,([]/;
    const isInValue =
      functions.some(({ source }) => source.end === end) && goesOn.test(text[end - 1]);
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
    for (const { whole, viewed } of this.functions) {
      if (!overlaps(whole, toRange(span)) && !covers(whole, toRange(span))) continue;
      range.start = Math.min(range.start, viewed.start);
      range.end = Math.max(range.end, viewed.end);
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
    return before?.start === position - 1 ? at + 1 : at;
  }

  #locate(viewed: ViewedFunction): DocumentFunction {
    const { finished } = this;
    const { source } = viewed;
    return {
      viewed,
      whole: finished.rangeToOriginal(source),
      fullStart: finished.toOriginal(source.declarations[0].fullStart),
      names: source.declarations.map(({ name, exportKeywords }) =>
        finished.rangeToOriginal(source.name ? name : exportKeywords.at(-1)!),
      ),
    };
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
