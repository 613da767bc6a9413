// Reads how far the decorators before an inline function reach. TypeScript's parser cannot tell: in
// `@plus(1) (a, b) => a + b` it takes both lists for arguments.
import type { Range } from "../../text/range.js";
import { tokenStart, type Parser } from "../parser.js";
import { Brackets } from "./brackets.js";

/** A run of decorators. */
export interface Head extends Range {
  decorators: Range[];
  /** Where the token after them starts. */
  target: number;
}

const NAME = /#?(?:[\p{ID_Continue}$\u200C\u200D]|\\u\w{4}|\\u\{\w+\})+/uy;
const DOT = /\??\.(?![.\d])/y;
const AFTER_PARAMETERS = /=>|:/y;
const NO_DECORATOR = /^(?:await|function|class)$/;

export class HeadReader {
  readonly #ts: Parser;
  readonly #text: string;
  readonly #brackets: Brackets;

  constructor(ts: Parser, text: string, hasJsx: boolean) {
    this.#ts = ts;
    this.#text = text;
    this.#brackets = new Brackets(text, hasJsx);
  }

  /** Undefined where a decorator has no expression, or leaves a bracket open. */
  read(start: number): Head | undefined {
    const decorators: Range[] = [];
    let at = start;
    while (this.#text[at] === "@") {
      const end = this.#endOfExpression(at + 1);
      if (end === undefined) return undefined;
      decorators.push({ start: at, end });
      at = this.#next(end);
    }
    return { start, end: decorators.at(-1)!.end, decorators, target: at };
  }

  /** Whether an arrow's parameters, or its type parameters, start here. */
  startsParameters(at: number): boolean {
    const end = this.#endOfList(at);
    return end !== undefined && this.#match(AFTER_PARAMETERS, this.#next(end)) !== undefined;
  }

  #endOfExpression(from: number): number | undefined {
    let end = this.#endOfOperand(from);
    while (end !== undefined) {
      const at = this.#next(end);
      const dot = this.#match(DOT, at);
      if (dot === ".") end = this.#endOfName(at + dot.length);
      else if (dot)
        end = this.#endOfName(at + dot.length) ?? this.#endOfList(this.#next(at + dot.length));
      else if (this.#text[at] === "!") end = at + 1;
      else if (!/[(<`]/.test(this.#text[at] ?? "") || this.startsParameters(at)) break;
      else end = this.#brackets.endOf(at);
    }
    return end;
  }

  #endOfOperand(from: number): number | undefined {
    const at = this.#next(from);
    const word = this.#match(NAME, at);
    if (word === "new") return this.#endOfOperand(at + word.length);
    if (word) return NO_DECORATOR.test(word) ? undefined : at + word.length;
    return this.#text[at] === "(" && !this.startsParameters(at) ? this.#endOfList(at) : undefined;
  }

  #endOfName(from: number): number | undefined {
    const at = this.#next(from);
    const word = this.#match(NAME, at);
    return word === undefined ? undefined : at + word.length;
  }

  /** Of `(…)` or `<…>(…)`. */
  #endOfList(at: number): number | undefined {
    const afterTypes = this.#text[at] === "<" ? this.#brackets.endOf(at) : at;
    if (afterTypes === undefined) return undefined;
    const open = this.#next(afterTypes);
    return this.#text[open] === "(" ? this.#brackets.endOf(open) : undefined;
  }

  #next(position: number): number {
    return tokenStart(this.#ts, this.#text, position);
  }

  #match(pattern: RegExp, at: number): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.#text)?.[0];
  }
}
