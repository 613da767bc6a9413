// The scanner's tokens. It is a chain of classes, one for each part of the grammar, and this is the
// first. Each accepts only what TypeScript's parser reads in the same way and without an error.
import { allowsJsx } from "../../text/file-kind.js";

/** Thrown to give way. One object serves, since a stack trace would cost more than the reading. */
export const UNCERTAIN: Error = new Error("The scanner is not certain.");

/** The tokens that stand for a kind of text. Every other token is its own text. */
export const STRING = '"';
export const NUMBER = "0";
export const PRIVATE_NAME = "#";
export const END = "";

/** Far below what the parser's stack takes, so that the parser judges what is too deep. */
const DEEPEST = 200;

// Letters that every version of Unicode has had. Another one makes the scanner give way.
const LETTER =
  "A-Za-z_$\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02C1\\u0391-\\u03A1\\u03A3-\\u03F5\\u0400-\\u0481" +
  "\\u3041-\\u3096\\u30A1-\\u30FA\\u4E00-\\u9FA5\\uAC00-\\uD7A3";
const HEX = "[\\da-fA-F]";
const ESCAPE = `\\\\(?:x${HEX}{2}|u${HEX}{4}|u\\{(?:10|${HEX})?${HEX}{1,4}\\}|0(?!\\d)|\\r\\n|[^xu\\d])`;
const DIGITS = "\\d(?:_?\\d)*";
const INTEGER = "(?:0|[1-9](?:_?\\d)*)";

const sticky = (source: string): RegExp => new RegExp(source, "y");
const quoted = (quote: string): string =>
  `${quote}[^${quote}\\\\\\n\\r]*(?:${ESCAPE}[^${quote}\\\\\\n\\r]*)*${quote}`;

const WORD = sticky(`[${LETTER}][${LETTER}\\d]*`);
const STRING_TEXT = sticky(`${quoted('"')}|${quoted("'")}`);
const NUMBER_TEXT = sticky(
  `(?:(?:0[xX]${HEX}(?:_?${HEX})*|0[bB][01](?:_?[01])*|0[oO][0-7](?:_?[0-7])*|${INTEGER})n?(?![\\w$.])|` +
    `(?:${INTEGER}\\.${DIGITS}|${INTEGER}\\.(?!\\d)|${INTEGER}(?!\\.)|\\.${DIGITS})(?:[eE][+-]?${DIGITS})?(?![\\w$]))`,
);
export const TEMPLATE_TEXT: RegExp = sticky(
  `[^\`\\\\$]*(?:(?:${ESCAPE}|\\$(?!\\{))[^\`\\\\$]*)*(?:\`|\\$\\{)`,
);
const REGEX_TEXT = /\/(?:(?![\\/[]).|\\.|\[(?:(?![\\\]]).|\\.)*\])+\/[a-z]*(?![\w$\x80-\uFFFF])/y;
// A `>` stands alone, since it may close type arguments.
const OPERATOR =
  /\.\.\.|\?\.(?!\d)|=>|[=!]==?|\+\+|--|(?:\*\*|<<|&&|\|\||\?\?|[-+*/%&|^<])=?|[.?=!]/y;
const REST_OF_LINE = /.*/y;
const LINE_BREAK = /[\n\r\u2028\u2029]/;

export const wordsOf = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** With those that are names only in sloppy code, or only in some functions. */
const RESERVED = wordsOf(
  "await break case catch class const continue debugger default delete do else enum export " +
    "extends false finally for function if implements import in instanceof interface let new null " +
    "package private protected public return static super switch this throw true try typeof var " +
    "void while with yield",
);

export interface Token {
  token: string;
  /** Whether it is a name or a keyword. */
  isWord: boolean;
  isOnNewLine: boolean;
  start: number;
  end: number;
  /** Where the token before it ends. */
  lastEnd: number;
}

export const isName = ({ isWord, token }: Token): boolean => isWord && !RESERVED.has(token);

export class Tokens implements Token {
  token = END;
  isWord = false;
  isOnNewLine = false;
  start = 0;
  end = 0;
  lastEnd = 0;
  protected depth = 0;
  protected readonly text: string;
  protected readonly hasJsx: boolean;

  constructor(text: string, fileName: string) {
    this.text = text;
    this.hasJsx = allowsJsx(fileName);
  }

  /** Not in the constructor, where the object is half made: the engine is faster with one shape. */
  protected begin(): void {
    if (this.text.startsWith("#!")) this.end = this.endOf(REST_OF_LINE, 0);
    this.next();
    this.lastEnd = 0;
  }

  protected next(): void {
    const { text } = this;
    this.lastEnd = this.end;
    const start = (this.start = this.skipTrivia(this.end));
    this.isWord = false;
    if (start === text.length) return this.take(END, start);
    const character = text[start];
    if ("(){}[],;:>@`~".includes(character)) return this.take(character, start + 1);
    WORD.lastIndex = start;
    if (WORD.test(text)) {
      this.isWord = true;
      return this.take(text.slice(start, WORD.lastIndex), WORD.lastIndex);
    }
    if (character === '"' || character === "'") {
      return this.take(STRING, this.endOf(STRING_TEXT, start));
    }
    if (character === "#") return this.take(PRIVATE_NAME, this.endOf(WORD, start + 1));
    const digit = character === "." ? text[start + 1] : character;
    if (digit >= "0" && digit <= "9") return this.take(NUMBER, this.endOf(NUMBER_TEXT, start));
    // Where there is JSX, TypeScript takes `</` for one token wherever it stands.
    if (character === "<" && this.hasJsx) this.require(text[start + 1] !== "/");
    const end = this.endOf(OPERATOR, start);
    this.take(text.slice(start, end), end);
  }

  private take(token: string, end: number): void {
    this.token = token;
    this.end = end;
  }

  private skipTrivia(from: number): number {
    const { text } = this;
    let at = from;
    this.isOnNewLine = false;
    while (at < text.length) {
      const character = text[at];
      if (character === " " || character === "\t" || character === "\xA0") at++;
      else if (character === "\n" || character === "\r") {
        this.isOnNewLine = true;
        at++;
      } else if (character !== "/") {
        if (character !== "\uFEFF") break;
        at++;
      } else if (text[at + 1] === "/") at = this.endOf(REST_OF_LINE, at);
      else if (text[at + 1] === "*") {
        const end = text.indexOf("*/", at + 2);
        this.require(end >= 0);
        this.isOnNewLine ||= LINE_BREAK.test(text.slice(at, end));
        at = end + 2;
      } else break;
    }
    return at;
  }

  /** Where a sticky pattern that must match at `start` ends. */
  protected endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) throw UNCERTAIN;
    return pattern.lastIndex;
  }

  /** Takes the token to end at `end`, and moves on from there. */
  protected continueAt(end: number): void {
    this.end = end;
    this.next();
  }

  protected require(isCertain: unknown): asserts isCertain {
    if (!isCertain) throw UNCERTAIN;
  }

  /** A method, since the checker would take the field for unchanged by a call. */
  protected at(token: string): boolean {
    return this.token === token;
  }

  protected eat(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  protected expect(token: string): void {
    if (this.token !== token) throw UNCERTAIN;
    this.next();
  }

  protected name(): string {
    const { token } = this;
    if (!isName(this)) throw UNCERTAIN;
    this.next();
    return token;
  }

  /** The word after a dot. TypeScript takes two words on the next line for a new statement. */
  protected memberName(): void {
    const { isOnNewLine } = this;
    this.require(this.isWord);
    this.next();
    this.require(!isOnNewLine || !this.isWord || this.isOnNewLine);
  }

  /** Whether another element follows in a list that `closer` ends. If not, it leaves the list. */
  protected continues(closer: string): boolean {
    if (this.eat(",")) return !this.eat(closer);
    this.expect(closer);
    return false;
  }

  protected atStatementEnd(): boolean {
    return this.isOnNewLine || this.token === ";" || this.token === "}" || this.token === END;
  }

  protected semicolon(): void {
    if (this.eat(";")) return;
    this.require(this.atStatementEnd());
    // TypeScript takes `(a) {` for an arrow function that lacks its arrow.
    this.require(this.token !== "{" || this.text[this.lastEnd - 1] !== ")");
  }

  protected regularExpression(): void {
    this.continueAt(this.endOf(REGEX_TEXT, this.start));
  }

  protected template(substitution: () => void): void {
    for (;;) {
      const end = this.endOf(TEMPLATE_TEXT, this.end);
      this.continueAt(end);
      if (this.text[end - 1] === "`") return;
      substitution();
      this.require(this.token === "}");
    }
  }

  protected descend(): void {
    if (++this.depth > DEEPEST) throw UNCERTAIN;
  }

  protected current(): Token {
    const { token, isWord, isOnNewLine, start, end, lastEnd } = this;
    return { token, isWord, isOnNewLine, start, end, lastEnd };
  }

  protected returnTo(place: Token): void {
    this.token = place.token;
    this.isWord = place.isWord;
    this.isOnNewLine = place.isOnNewLine;
    this.start = place.start;
    this.end = place.end;
    this.lastEnd = place.lastEnd;
  }

  protected peek(distance = 1): Token {
    const here = this.current();
    for (let step = 0; step < distance; step++) this.next();
    const ahead = this.current();
    this.returnTo(here);
    return ahead;
  }

  protected isBeforeWordOnLine(): boolean {
    const { isWord, isOnNewLine } = this.peek();
    return isWord && !isOnNewLine;
  }
}
