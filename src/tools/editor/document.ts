// One version of one decorated file: the text that tsserver checks, and positions both ways.
//
//   original ─ finished ─ view
//
// The first step changes nothing unless a decorator is half typed. The scan, and so every range in
// `view.functions[].source`, is of the finished text.
import type ts from "typescript";
import { Lines } from "../../../transformer/text/lines.js";
import type { MappedText } from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";
import { innerName, typeSourceName } from "../../../transformer/views/names.js";
import { mayHaveDecorators } from "../../../transformer/syntax/quick-look.js";
import { parse, scan } from "../../../transformer/syntax/scan.js";
import {
  typesView,
  type TypesView,
  type ViewedFunction,
} from "../../../transformer/views/types-view.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { findHalfTyped, finish, type HalfTyped } from "./half-typed.js";
import { overlaps, toRange, toSpan, touches } from "./spans.js";

/** A decorated function as the editor meets it. In the view its one name is several symbols. */
export interface Subject {
  viewed: ViewedFunction;
  /** In the original, from the first decorator or signature to the end. */
  whole: Range;
  /** In the original, where its leading comments start. */
  fullStart: number;
  /** In the original: the name of each declaration, or `default` for an anonymous function. */
  names: Range[];
  /** The view offset of what callers see: a `const`, or the `default` of an anonymous export. */
  binding: number;
  /** The view offsets of its other names: a parameter for decorators, `export default name`. */
  aliases: number[];
  /** The view offsets of the undecorated function's name, for each declaration. */
  inner: number[];
}

export class Document {
  readonly text: string;
  /** The parsed original. */
  readonly sourceFile: ts.SourceFile;
  readonly halfTyped: readonly HalfTyped[];
  readonly finished: MappedText;
  readonly view: TypesView;
  #lines: Lines | undefined;
  #subjects: Subject[] | undefined;
  #declared: Map<number, Subject> | undefined;

  /** Undefined for a file that needs no view. */
  static read(ts: TypeScript, text: string, fileName: string): Document | undefined {
    const scanned = mayHaveDecorators(text, fileName) && scan(ts, parse(ts, text, fileName));
    if (!scanned) return undefined;
    const halfTyped = findHalfTyped(ts, scanned.sourceFile);
    const finished = finish(text, halfTyped);
    const rescanned = halfTyped.length ? scan(ts, parse(ts, finished.text, fileName)) : scanned;
    // Finishing can show that the decorator belongs to a class.
    return (
      rescanned && new Document(scanned.sourceFile, halfTyped, finished, typesView(ts, rescanned))
    );
  }

  private constructor(
    sourceFile: ts.SourceFile,
    halfTyped: readonly HalfTyped[],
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

  get subjects(): Subject[] {
    return (this.#subjects ??= this.view.functions.map((viewed) => this.#subjectOf(viewed)));
  }

  /** The view's own names, each with the name to show instead. */
  generatedNames(): [string, string][] {
    const { marker } = this.view.scan;
    return this.view.functions.flatMap(({ source: { name } }) =>
      [innerName(name, marker), typeSourceName(name, marker)].map((generated): [string, string] => [
        generated,
        name ?? "default",
      ]),
    );
  }

  /** The name of the constant that stands for an anonymous export, where the view has one. */
  get defaultStandIn(): string | undefined {
    const viewed = this.view.functions.find(({ explicit, source }) => explicit && !source.name);
    return viewed && this.view.mapped.text.slice(this.#defaultExportOf(viewed), viewed.end - 1);
  }

  /** The function whose name the cursor touches. */
  subjectAt(position: number): Subject | undefined {
    return this.subjects.find(({ names }) => names.some((name) => touches(name, position)));
  }

  /** The name of a decorated function that the cursor touches. */
  nameAt(position: number): ts.TextSpan | undefined {
    const name = this.subjectAt(position)?.names.find((each) => touches(each, position));
    return name && toSpan(name);
  }

  /** The function that is declared at a view offset, under any of its symbols. */
  subjectDeclaredAt(offset: number): Subject | undefined {
    this.#declared ??= new Map(
      this.subjects.flatMap((subject) =>
        [subject.binding, ...subject.aliases, ...subject.inner].map((at) => [at, subject]),
      ),
    );
    return this.#declared.get(offset);
  }

  /** The view offset at which to ask about the symbol under the cursor. */
  toSymbol(position: number): number {
    const subject = this.subjectAt(position);
    if (subject) return subject.binding;
    // Only in the copy of the JSDoc does `@param` stand above the function with the parameter.
    const at = this.#toFinished(position);
    const copy = this.view.mapped.segments.find(
      ({ kind, original }) => kind === "copy" && original.start < at && at < original.end,
    );
    return copy ? copy.start + at - copy.original.start : this.toView(position);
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

  /** The least of the view that holds all of a span of the original. */
  toViewSpan(span: ts.TextSpan): ts.TextSpan {
    const range = { start: this.toView(span.start), end: this.toView(span.start + span.length) };
    for (const { whole, viewed } of this.subjects) {
      if (!overlaps(whole, toRange(span))) continue;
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
    const subject = this.subjectDeclaredAt(span.start);
    if (subject && !subject.viewed.source.name) return toSpan(subject.names[0]);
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
    const lift = (offset: number) => this.finished.toOriginal(this.view.mapped.toOriginal(offset));
    let end = start + length;
    while (end > start && !this.isWritten(end - 1)) end--;
    return toSpan({ start: lift(start), end: Math.max(lift(start), lift(end)) });
  }

  #toFinished(position: number): number {
    const before = this.halfTyped.find(({ start, end }) => start < position && position <= end);
    const at = before ? after(this.finished, position - 1)! : atOrAfter(this.finished, position);
    // Past the parenthesis that follows the `@`.
    return before?.start === position - 1 ? at + 1 : at;
  }

  /** The offset of the name in the `export default name;` that ends a function's statements. */
  #defaultExportOf({ end }: ViewedFunction): number {
    return this.view.mapped.text.lastIndexOf(" ", end - 1) + 1;
  }

  #subjectOf(viewed: ViewedFunction): Subject {
    const { mapped, scan } = this.view;
    const { name, declarations, exported } = viewed.source;
    const lift = (range: Range): Range => this.finished.rangeToOriginal(range);
    const fullStart = this.finished.toOriginal(declarations[0].fullStart);
    const common = { viewed, whole: lift(viewed.source), fullStart };
    if (!name) {
      const inner = declarations.map(({ keywordStart }) =>
        mapped.text.indexOf(innerName(name, scan.marker), mapped.toView(keywordStart)),
      );
      const names = declarations.map(({ exportKeywords }) => lift(exportKeywords.at(-1)!));
      if (!viewed.explicit) {
        return {
          ...common,
          names,
          binding: viewed.start + "export ".length,
          aliases: [],
          inner,
        };
      }
      const standIn = this.#defaultExportOf(viewed);
      const aliases = [standIn, mapped.text.indexOf(this.defaultStandIn!, viewed.start)];
      return { ...common, names, binding: standIn - "default ".length, aliases, inner };
    }

    const copies: number[] = [];
    for (let at = viewed.start; copies.length < (viewed.readsOwnName ? 2 : 1);) {
      const { kind, start, end } = mapped.segmentAt(at);
      if (kind === "copy") copies.push(start);
      at = end;
    }
    const [binding, ...aliases] = copies;
    if (exported === "default") aliases.push(this.#defaultExportOf(viewed));
    const names = declarations.map((each) => lift(each.name));
    const inner = declarations.map((each) => mapped.toView(each.name.start)!);
    return { ...common, names, binding, aliases, inner };
  }
}

/** The offset after the character at `offset`, unless that one is left out. */
function after(mapped: MappedText, offset: number): number | undefined {
  const at = mapped.toView(offset);
  if (at === undefined) return undefined;
  const { kind, start, original } = mapped.segmentAt(at);
  return kind === "verbatim" && original.start + at - start === offset ? at + 1 : undefined;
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
