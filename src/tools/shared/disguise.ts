// Outline, folding and formatting need no types, and are answered from the user's text. TypeScript's
// parser stumbles over a decorator on a member or an inline function, so it reads one of these instead:
//
//                                  as operands                      left out
//   get("/", @a (r) => r)          get("/", _=a= (r) => r)          get("/", (r) => r)
//   { @a save() {} }               { ...a, save() {} }              { save() {} }
//   @a export default () => {}     _=a; export default () => {}     export default () => {}
//
// As operands, decorators stay code, and each is indented as its function is.
import type ts from "typescript";
import type { InlineFunction } from "../../../transformer/syntax/model.js";
import { tokenStart, type TypeScript } from "../../../transformer/syntax/parser.js";
import {
  insertion,
  MappedText,
  replacement,
  type Edit,
} from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";
import type { Around } from "../../../transformer/views/inline-calls.js";
import type { Document } from "./document.js";
import { covers, distinct, overlaps, toRange, toSpan, touches } from "./spans.js";

const AS_STATEMENT: Around = ["_=", ";"];
const AS_MEMBER: Around = ["...", ","];

/** One function's decorators, in the original. */
interface Run {
  whole: Range;
  decorators: Range[];
  around: Around;
  startsStatement?: boolean;
}

export class Disguise {
  readonly text: string;
  readonly #mapped: MappedText;
  readonly #runs: Run[];

  /**
   * From `formatFrom` on, TypeScript would take a `const` below a decorator for a continuation line and
   * indent all that is inside it once more (6.0, services/formatting/). So that one's decorators become
   * operands too.
   */
  static asOperands(ts: TypeScript, document: Document, formatFrom = -1): Disguise {
    const runs = [...inlineRuns(ts, document), ...constantRuns(document, formatFrom)];
    const hidden = document.halfTyped.filter((typed) =>
      runs.some(({ decorators }) => decorators.some((each) => overlaps(each, typed))),
    );
    const edits = runs.flatMap(({ decorators, around: [before, after] }) =>
      decorators.flatMap((each): Edit[] => {
        const { start, end } = each;
        const typed = hidden.find(({ sign }) => sign === start);
        if (typed) return [replacement({ start, end: typed.end }, `${before}_${after}`)];
        // In `return@a`, the sign is all that parts the words.
        const gap = /\w/.test(document.text[start - 1] ?? "") ? " " : "";
        return [replacement({ start, end: start + 1 }, gap + before), insertion(end, after)];
      }),
    );
    return new Disguise(document.text, edits, runs);
  }

  /** For an outline, which would list operands and name functions after them. */
  static leftOut(ts: TypeScript, document: Document): Disguise {
    const runs = inlineRuns(ts, document);
    const edits = runs.map(({ whole: { start }, decorators, startsStatement }) => {
      const end = tokenStart(ts, document.text, decorators.at(-1)!.end);
      return replacement({ start, end }, startsStatement ? ";" : " ");
    });
    return new Disguise(document.text, edits, runs);
  }

  private constructor(original: string, edits: Edit[], runs: Run[]) {
    this.#mapped = new MappedText(original, edits);
    this.#runs = runs;
    this.text = this.#mapped.text;
  }

  /** A cursor stays with the character before it. */
  fromOriginal(position: number): number {
    const mapped = this.#mapped;
    const before = mapped.toView(position - 1);
    if (before !== undefined && mapped.verbatimAt(before) === position - 1) return before + 1;
    const around = mapped.segments.find(
      ({ original }) => original.start < position && position <= original.end,
    );
    return around?.end ?? 0;
  }

  offsetToOriginal(offset: number): number {
    const { kind, start, original } = this.#mapped.segmentAt(offset);
    if (kind !== "generated") return original.start + offset - start;
    return offset === start ? original.start : original.end;
  }

  toOriginal(span: ts.TextSpan): ts.TextSpan {
    const { start, end } = toRange(span);
    return toSpan({ start: this.offsetToOriginal(start), end: this.offsetToOriginal(end) });
  }

  /** For the span of a declaration, which takes in its decorators. */
  declarationToOriginal(span: ts.TextSpan): ts.TextSpan {
    const range = toRange(this.toOriginal(span));
    const run = this.#runs.find(
      ({ whole, decorators }) =>
        whole.end === range.end && this.fromOriginal(decorators.at(-1)!.end) === span.start,
    );
    return toSpan(run?.whole ?? range);
  }

  /** The steps of "expand selection" at a position of the original, innermost first. */
  selectionsToOriginal(position: number, spans: readonly ts.TextSpan[]): ts.TextSpan[] {
    if (this.#runs.length === 0) return [...spans];
    const parts = this.#runs.flatMap(({ whole, decorators }) => [whole, ...decorators]);
    const isNested = (range: Range): boolean =>
      parts.every((part) => !overlaps(part, range) || covers(part, range) || covers(range, part));
    const isChain = ({ start, end }: Range): boolean =>
      this.#runs.some(
        ({ whole, decorators }) =>
          whole.start < start && start < decorators.at(-1)!.end && end === whole.end,
      );
    const found = spans.map((span) => toRange(this.toOriginal(span)));
    const ranges = [
      ...found.filter((range) => isNested(range) && !isChain(range)),
      ...parts.filter((part) => touches(part, position)),
    ]
      .filter(({ start, end }) => start < end)
      .sort((a, b) => a.end - a.start - (b.end - b.start));
    // At the border of two, a cursor is in both.
    const nested = ranges.filter((range) => covers(range, ranges[0]));
    return distinct(nested, ({ start, end }) => end - start).map(toSpan);
  }

  /** Without the formatter's changes to the disguise itself. */
  changesToOriginal(changes: readonly ts.TextChange[]): ts.TextChange[] {
    const generated = this.#mapped.segments.filter(({ kind }) => kind === "generated");
    return changes.flatMap(({ span, newText }) => {
      const range = toRange(span);
      const staysApart = /^\s/.test(newText + this.text[range.end]);
      const isHarmful = generated.some(({ start, end, original }) => {
        const endsDecorator = original.start === original.end;
        if (overlaps(range, { start, end })) return true;
        // No blank belongs after an `@` or before a closing, and one must stay after a decorator.
        if (range.start === end) return !endsDecorator || !staysApart;
        return range.end === start && endsDecorator;
      });
      return isHarmful ? [] : { span: this.toOriginal(span), newText };
    });
  }
}

function inlineRuns(ts: TypeScript, { inline, finished, halfTyped }: Document): Run[] {
  return inline.map(({ whole, viewed: { source } }) => {
    const decorators = source.decorators.map((each) => finished.rangeToOriginal(each));
    const standIn = halfTyped.find(({ start }) => start === whole.start)?.standIn;
    // No function follows these. Only a member's stand-in has an opening.
    const around: Around = !standIn ? aroundOf(ts, source) : standIn[0] ? AS_MEMBER : ["_=", " "];
    return { whole, decorators, around, startsStatement: source.startsStatement };
  });
}

function aroundOf(ts: TypeScript, { kind, written }: InlineFunction): Around {
  if (kind === "default") return AS_STATEMENT;
  if (kind !== "inline") return AS_MEMBER;
  // Only `=` may precede an arrow. A function expression may itself be an operand, where `=` may not.
  return ts.isArrowFunction(written) ? ["_=", "="] : ["_*", "*"];
}

function constantRuns({ functions, finished }: Document, position: number): Run[] {
  return functions.flatMap(({ whole, viewed: { source } }) => {
    const decorators = source.decorators.map((each) => finished.rangeToOriginal(each));
    const isBelow = source.kind === "const" && whole.start === decorators[0].start;
    const isInside = decorators.at(-1)!.end < position && position <= whole.end;
    return isBelow && isInside ? { whole, decorators, around: AS_STATEMENT } : [];
  });
}
