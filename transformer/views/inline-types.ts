// An inline function in the types view. It is the call written by hand, but for two operators that
// start each argument on its decorator's line, as the head of types-view.ts explains:
//
//   @a @b(1) (x) => x    →    a((void 0, b(1)((false || ((x) => x)))))
import type { InlineFunction } from "../syntax/model.js";
import { generated, type Edit, type MappedText, type Piece } from "../text/mapped-text.js";
import type { Range } from "../text/range.js";
import { enclosureOf, keywordOf } from "./inline-calls.js";
import type { ViewedInline } from "./landmarks.js";

export class InlineWriter {
  readonly edits: Edit[] = [];
  readonly #source: InlineFunction;
  /** What stands before and after each decorator's expression: parentheses, or nothing. */
  readonly #brackets: [Piece, Piece][];
  readonly #valueOpening: Piece;
  readonly #valueClosing: Piece;
  readonly #callClosings: Piece[];

  constructor(source: InlineFunction, text: string) {
    const { start, end, decorators, front, colon, keywordAt } = source;
    const innermost = decorators.at(-1)!;
    const [before, after] = enclosureOf(source, text);
    this.#source = source;
    this.#brackets = decorators.map((each) => [
      generated(each.needsParentheses ? "(" : "", each),
      generated(each.needsParentheses ? ")" : "", each),
    ]);
    this.#valueOpening = generated("((false || (", innermost);
    this.#valueClosing = generated(")", innermost);
    this.#callClosings = decorators.map((each) => generated("))", each));

    const moved: Piece[] = front ? [{ kind: "moved", range: front }] : [];
    const removal: Piece[] = [];
    decorators.forEach((decorator, index) => {
      const [open, close] = this.#brackets[index];
      const lead = index === 0 ? [...moved, generated(before, decorator)] : [];
      this.edits.push({
        start: decorator.start,
        end: decorator.start + 1,
        pieces: [...lead, open],
      });
      const opening =
        decorator === innermost ? this.#valueOpening : generated("((void 0, ", decorator);
      // An insertion at the start of a moved range would move with it.
      if (decorator.end === front?.start) removal.push(close, opening);
      else this.#insert(decorator.end, close, opening);
    });
    if (front) this.edits.push({ ...front, pieces: removal });
    if (colon) this.edits.push({ ...colon, pieces: [] });
    if (keywordAt !== undefined)
      this.#insert(keywordAt, generated(keywordOf(source, text), front!));
    const ending = generated(after, { start, end: decorators[0].end });
    this.#insert(end, this.#valueClosing, ...this.#callClosings.toReversed(), ending);
  }

  /** Undefined for a function that the view leaves out. */
  landmarks(mapped: MappedText): ViewedInline | undefined {
    const between = (first: Piece, last: Piece): Range => ({
      start: mapped.rangeOf(first)!.start,
      end: mapped.rangeOf(last)!.end,
    });
    if (!mapped.rangeOf(this.#brackets[0][0])) return undefined;
    return {
      ...between(this.#brackets[0][0], this.#callClosings[0]),
      source: this.#source,
      decorators: this.#brackets.map(([open, close]) => between(open, close)),
      implementation: {
        start: mapped.rangeOf(this.#valueOpening)!.end,
        end: mapped.rangeOf(this.#valueClosing)!.start,
      },
    };
  }

  #insert(position: number, ...pieces: Piece[]): void {
    this.edits.push({ start: position, end: position, pieces });
  }
}
