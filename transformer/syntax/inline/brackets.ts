// Finds where a bracket closes, without parsing. It guesses what `/` and `<` start from the token
// before them. The parser reads the same text afterwards, so a wrong guess ends as a syntax error.

const TRIVIA = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const TOKEN =
  /"(?:[^"\\\r\n]|\\\r?[^])*"|'(?:[^'\\\r\n]|\\\r?[^])*'|\.?[\p{ID_Continue}$]+|=>|\+\+|--|[^]/uy;
const REGULAR_EXPRESSION = /\/(?:[^/[\\\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\/\w*/y;
const IN_TEMPLATE = /\\[^]|\$\{|`/g;
const IN_TAG = /"[^"]*"|'[^']*'|\/\/.*|\/\*[^]*?\*\/|\/>|[<>{]/g;
const IN_CHILDREN = /<\s*\/[^<>]*>|[<>{}]/g;

const BEFORE_OPERAND =
  /^(?:[^\p{ID_Continue}$]|=>|await|case|delete|do|else|in|instanceof|of|return|throw|typeof|void|yield)$/u;
const BEFORE_CONDITION = /^(?:if|for|while)$/;
/** These stand before an operand or after one, so they change nothing about what may follow. */
const EITHER_SIDE = /^(?:!|\+\+|--)$/;
const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };

export class Brackets {
  readonly #text: string;
  readonly #hasJsx: boolean;

  constructor(text: string, hasJsx: boolean) {
    this.#text = text;
    this.#hasJsx = hasJsx;
  }

  /** The end of the `(…)`, `<…>` or template that starts at `open`. Undefined if it has none. */
  endOf(open: number): number | undefined {
    const opener = this.#text[open];
    return opener === "`" ? this.#template(open + 1) : this.#code(open + 1, CLOSERS[opener] ?? ">");
  }

  #code(from: number, closer: string): number | undefined {
    let expectsOperand = true;
    let previous = "";
    for (let at: number | undefined = from; at !== undefined && at < this.#text.length;) {
      const trivia = this.#match(TRIVIA, at);
      const token: string = (trivia ?? this.#match(TOKEN, at)!)[0];
      const start: number = at;
      at += token.length;
      if (trivia) continue;
      if (token === closer) return at;
      if (/^[)\]}]/.test(token)) return undefined;

      const tokenEnd: number = at;
      if (token.length === 1 && CLOSERS[token]) at = this.#code(at, CLOSERS[token]);
      else if (token === "`" || (token === "<" && closer === ">")) at = this.endOf(start);
      else if (expectsOperand) at = this.#operand(start) ?? at;

      if (at !== tokenEnd) expectsOperand = token === "(" && BEFORE_CONDITION.test(previous);
      else if (!EITHER_SIDE.test(token)) expectsOperand = BEFORE_OPERAND.test(token);
      previous = token;
    }
    return undefined;
  }

  /** The end of a regular expression or an element, if one starts here. */
  #operand(start: number): number | undefined {
    if (this.#text[start] === "<") return this.#hasJsx ? this.#element(start + 1) : undefined;
    const found = this.#match(REGULAR_EXPRESSION, start);
    return found && start + found[0].length;
  }

  #template(from: number): number | undefined {
    for (let at: number | undefined = from, found; (found = this.#match(IN_TEMPLATE, at));) {
      at = found.index + found[0].length;
      if (found[0] === "`") return at;
      if (found[0] === "${") at = this.#code(at, "}");
    }
    return undefined;
  }

  #element(from: number): number | undefined {
    for (let at: number | undefined = from, found; (found = this.#match(IN_TAG, at));) {
      at = found.index + found[0].length;
      if (found[0] === "/>") return at;
      if (found[0] === ">") return this.#children(at);
      if (found[0] === "{" || found[0] === "<") at = this.endOf(found.index);
    }
    return undefined;
  }

  /** JSX text cannot hold `>`, so `<T,>(x: T) => x` is soon found to be no element. */
  #children(from: number): number | undefined {
    for (let at: number | undefined = from, found; (found = this.#match(IN_CHILDREN, at));) {
      at = found.index + found[0].length;
      if (found[0] === "{") at = this.#code(at, "}");
      else if (found[0] === "<") at = this.#element(at);
      else return found[0].length > 1 ? at : undefined;
    }
    return undefined;
  }

  #match(pattern: RegExp, at: number | undefined): RegExpExecArray | undefined {
    if (at === undefined) return undefined;
    pattern.lastIndex = at;
    return pattern.exec(this.#text) ?? undefined;
  }
}
