// Operators and arrow functions. Precedence changes nothing in the model, so it is not followed.
import type { FunctionShape } from "./functions.js";
import { Operands, OTHER, type Value } from "./operands.js";
import { END, isName, NUMBER, STRING, wordsOf } from "./tokens.js";

const PREFIXES = wordsOf("! - + ~ typeof void delete");
const BINARY = wordsOf("+ - * / % ** & | ^ && || ?? == != === !== < <= << in instanceof");
const ASSIGNING = wordsOf("= += -= *= /= %= **= &= |= ^= &&= ||= ??= <<= >>= >>>=");
const AFTER_CAST = wordsOf("&& || ?? == != === !== <= in instanceof");
const STARTS_TYPE = wordsOf(`${STRING} ${NUMBER} [ { \` true false null this`);
const AFTER_BARE_YIELD = wordsOf(`) ] } , ; : ${END}`);
const GREATER = />{1,3}=?/y;

export abstract class Expressions extends Operands {
  /** Whether the statement has had a `<` that is no start of type arguments, as far as we know. */
  protected isAfterLessThan = false;
  /** Where the latest operand that may be assigned to starts, and where it ends. */
  private operandStart = -1;
  private operandEnd = -1;

  protected expression(): Value {
    let value = this.assignment();
    for (; this.eat(","); value = OTHER) this.assignment();
    return value;
  }

  protected assignment(): Value {
    this.descend();
    const value = this.at("yield") ? this.yield() : (this.arrow() ?? this.operation());
    this.depth--;
    return value;
  }

  protected assignTo({ targets }: Value): Value {
    if (targets) for (const each of targets) each.role = "write";
    return OTHER;
  }

  private yield(): Value {
    this.require(this.functionKind.isGenerator);
    this.next();
    if (this.isOnNewLine || AFTER_BARE_YIELD.has(this.token)) return OTHER;
    this.eat("*");
    this.assignment();
    return OTHER;
  }

  private operation(): Value {
    const { start } = this;
    const value = this.binary();
    if (ASSIGNING.has(this.token)) {
      this.require(this.operandStart === start && this.operandEnd === this.lastEnd);
      this.assignTo(value);
      this.next();
    } else if (this.eat("?")) {
      this.assignment();
      this.expect(":");
    } else return value;
    this.assignment();
    return OTHER;
  }

  private binary(): Value {
    let value = this.unary();
    for (;;) {
      if (this.at(">")) {
        this.end = this.endOf(GREATER, this.start);
        this.token = this.text.slice(this.start, this.end);
        if (ASSIGNING.has(this.token)) return value;
        this.next();
        // TypeScript may have read type arguments here that we could not.
        this.require(!this.isAfterLessThan || !this.canFollowTypeArguments());
      } else if (BINARY.has(this.token)) {
        if (this.at("in") && this.forbidsIn) return value;
        if (this.at("<") || this.at("<<")) this.isAfterLessThan = true;
        this.next();
      } else if ((this.at("as") || this.at("satisfies")) && !this.isOnNewLine) {
        this.cast();
        if (!value.targets && !value.function) value = OTHER;
        continue;
      } else return value;
      this.unary();
      value = OTHER;
    }
  }

  private cast(): void {
    this.next();
    if (!this.eat("const")) this.type();
    this.require(AFTER_CAST.has(this.token) || !BINARY.has(this.token));
    if (!this.at("?") || this.isOnNewLine) return;
    // Before anything else, the `?` would be JSDoc's mark of a nullable type.
    const ahead = this.peek();
    this.require(isName(ahead) || STARTS_TYPE.has(ahead.token));
  }

  private unary(): Value {
    const { token, start } = this;
    if (token === "++" || token === "--") {
      this.next();
      return this.assignTo(this.leftSide());
    }
    if (token === "<" && this.hasJsx) {
      this.element();
      this.next();
      this.require(!this.at("<"));
      return OTHER;
    }
    if (token === "<" || token === "await" || PREFIXES.has(token)) return this.prefixed();
    const value = this.leftSide();
    if ((this.at("++") || this.at("--")) && !this.isOnNewLine) {
      this.next();
      return this.assignTo(value);
    }
    this.operandStart = start;
    this.operandEnd = this.lastEnd;
    return value;
  }

  private prefixed(): Value {
    const { token } = this;
    this.descend();
    this.next();
    if (token === "<") {
      if (!this.eat("const")) this.type();
      this.expect(">");
    } else if (token === "await" && !this.functionKind.isAsync) {
      // Before anything else it may be a name, which TypeScript decides in a second reading.
      this.require(!this.isOnNewLine && (this.isWord || this.at(STRING) || this.at(NUMBER)));
    }
    const value = this.unary();
    this.require(!this.at("**"));
    this.depth--;
    return token === "<" ? value : OTHER;
  }

  private arrow(): Value | undefined {
    let first = this as ReturnType<typeof this.peek>;
    let isAsync = false;
    if (this.at("async")) {
      const ahead = this.peek();
      isAsync = !ahead.isOnNewLine && (isName(ahead) || ahead.token === "(" || ahead.token === "<");
      if (isAsync) first = ahead;
    }
    if (first.token === "(" || first.token === "<") {
      const isTag = first.token === "<" && this.hasJsx;
      if (isTag && !this.atGenericArrow(isAsync ? 1 : 0)) return undefined;
      const shape = this.attempt(() => {
        if (isAsync) this.next();
        if (this.at("<") && this.peek().token === "in") return undefined;
        const head = this.functionHead();
        return this.at("=>") ? head : undefined;
      });
      if (shape) return this.arrowBody(shape, isAsync);
      // After `async`, TypeScript takes for an arrow function much that is a call or a comparison.
      this.require(!isTag && !isAsync);
      return undefined;
    }
    if (!isName(first) || !this.isBeforeArrow(first.end)) return undefined;
    if (isAsync) this.next();
    this.openScope();
    this.binding();
    this.require(!this.isOnNewLine);
    const shape = { ownName: undefined, hasBody: true, hasDirective: false, steersFlow: false };
    return this.arrowBody({ ...shape, hasReturnType: false, hasUntypedParameter: true }, isAsync);
  }

  /** It looks past spaces only, to save reading each name's next token twice. */
  private isBeforeArrow(position: number): boolean {
    let at = position;
    while (this.text[at] === " ") at++;
    return this.text.startsWith("=>", at);
  }

  /** Where there is JSX, only `<T,`, `<T =` and `<T extends U` start an arrow function. */
  private atGenericArrow(skipped: number): boolean {
    const name = skipped + (this.peek(skipped + 1).token === "const" ? 2 : 1);
    if (!isName(this.peek(name))) return false;
    const { token } = this.peek(name + 1);
    if (token === "extends") return !/^[=>/]$/.test(this.peek(name + 2).token);
    return token === "," || token === "=";
  }

  private arrowBody(shape: FunctionShape, isAsync: boolean): Value {
    const outer = this.functionKind;
    const functionKind = { isAsync, isGenerator: false };
    this.expect("=>");
    if (this.at("{")) shape.hasDirective = this.body(functionKind);
    else {
      this.functionKind = functionKind;
      this.assignment();
      this.functionKind = outer;
    }
    this.closeScope();
    return { function: shape };
  }
}
