// The expressions that bind tighter than any operator, and decorators, which are among them.
import type { PlainDecorator } from "../model.js";
import type { FunctionShape } from "./functions.js";
import { Jsx } from "./jsx.js";
import type { ScopedReference } from "./scopes.js";
import { isName, NUMBER, PRIVATE_NAME, STRING, wordsOf } from "./tokens.js";

/** What is known of an expression, through parentheses and type syntax. */
export interface Value {
  /** The names that an assignment to it would write. */
  targets?: ScopedReference[];
  function?: FunctionShape;
}

export const OTHER: Value = {};
/** These two cannot be called as they stand: `new A(f)` constructs, and `a?.b(f)` may skip. */
const CONSTRUCTION: Value = {};
const OPTIONAL_CHAIN: Value = {};

const LITERALS = wordsOf(`${STRING} ${NUMBER} this true false null`);
const STARTS_OPERAND = wordsOf(`${STRING} ${NUMBER} ${PRIVATE_NAME} [ { @ ! ~ ++ -- /= + - < >`);
const WORD_OPERATORS = wordsOf("as satisfies in instanceof");

export abstract class Operands extends Jsx {
  protected abstract override assignment(): Value;
  protected abstract override expression(): Value;

  protected decorators(): PlainDecorator[] {
    const decorators: PlainDecorator[] = [];
    while (this.at("@")) {
      const { start } = this;
      this.next();
      const first = this.current();
      const reference = this.references.length;
      this.require(isName(first) ? !this.at("async") : /^(?:\(|this|new)$/.test(this.token));
      const value = this.leftSide(true);
      if (isName(first)) this.references[reference].role = "decorator";
      const end = this.lastEnd;
      decorators.push({
        start,
        end,
        expression: { start: first.start, end },
        needsParentheses: value === CONSTRUCTION || value === OPTIONAL_CHAIN,
        isName: isName(first) && first.end === end,
      });
    }
    return decorators;
  }

  /** An operand with its members and calls. A `[` after a decorator starts a member's key. */
  protected leftSide(isDecorator = false, isConstructor = false): Value {
    let callee = isName(this) ? this.references.length : -1;
    let value = this.primary(isDecorator);
    if (value.function) callee = -1;
    for (let isChain = false; ; callee = -1) {
      if (this.at("!") && !this.isOnNewLine) {
        this.next();
        if (value === CONSTRUCTION) value = OTHER;
        continue;
      }
      const isOptional = this.eat("?.");
      this.require(!isOptional || !isConstructor);
      isChain ||= isOptional;
      const hasTypeArguments = this.at("<") && this.isTyped && this.eatTypeArguments();
      if (this.at("(") && !isConstructor) {
        if (callee >= 0 && !isOptional) this.references[callee].role = "call";
        this.arguments();
      } else if (this.at("`")) {
        this.require(!isChain);
        this.template(() => this.expression());
      } else if (hasTypeArguments) {
        this.require(!isOptional && !this.at(".") && !this.at("?."));
      } else if (this.at("[") && (isOptional || !isDecorator)) {
        this.next();
        this.expression();
        this.expect("]");
      } else if (isOptional || this.eat(".")) {
        if (isChain || this.isOnNewLine || !this.eat(PRIVATE_NAME)) this.memberName();
      } else return value;
      value = isChain ? OPTIONAL_CHAIN : OTHER;
    }
  }

  /** Whether a `>` before this token would end type arguments, and not compare. */
  protected canFollowTypeArguments(): boolean {
    const { token } = this;
    if (token === "(" || token === "`") return true;
    if (token === "+" || token === "-" || token === "<" || token === ">") return false;
    if (this.isOnNewLine || WORD_OPERATORS.has(token)) return true;
    return !this.isWord && !STARTS_OPERAND.has(token);
  }

  private eatTypeArguments(): boolean {
    return !!this.attempt(() => {
      do {
        this.next();
        this.type();
      } while (this.at(","));
      if (!this.at(">") || /[>=]/.test(this.text[this.end] ?? "")) return false;
      this.next();
      return this.canFollowTypeArguments();
    });
  }

  private arguments(): void {
    this.next();
    for (let more = !this.eat(")"); more; more = this.continues(")")) {
      this.eat("...");
      this.assignment();
    }
  }

  private primary(isDecorator: boolean): Value {
    const { token } = this;
    if (token === "function" || (token === "async" && this.isBeforeFunction())) {
      return this.functionExpression();
    }
    if (isName(this)) {
      const targets = [this.refer("read")];
      this.next();
      return { targets };
    }
    if (LITERALS.has(token)) this.next();
    else if (token === "(") {
      this.next();
      const value = this.expression();
      this.expect(")");
      return value.targets || value.function ? value : OTHER;
    } else if (token === "[") return this.array();
    else if (token === "{") return this.object();
    else if (token === "new") return this.construction(isDecorator);
    else if (token === "`") this.template(() => this.expression());
    else if (token === "/" || token === "/=") this.regularExpression();
    else if (token === "class") this.class(true);
    else if (this.eat(PRIVATE_NAME)) this.require(this.at("in"));
    else if (this.eat("super")) this.require(this.at("(") || this.at(".") || this.at("["));
    else {
      this.expect("import");
      if (this.eat(".")) this.expect("meta");
      else this.require(this.at("("));
    }
    return OTHER;
  }

  protected isBeforeFunction(): boolean {
    const { token, isOnNewLine } = this.peek();
    return token === "function" && !isOnNewLine;
  }

  private functionExpression(): Value {
    const isAsync = this.eat("async");
    this.next();
    const isGenerator = this.eat("*");
    const name = this.isWord ? this.name() : undefined;
    const shape = this.functionRest(isAsync, isGenerator, undefined, name);
    this.require(shape.hasBody);
    return { function: shape };
  }

  private construction(isDecorator: boolean): Value {
    this.next();
    if (this.eat(".")) {
      this.expect("target");
      return OTHER;
    }
    this.require(!this.at("import") && !this.at("super") && (!isDecorator || isName(this)));
    this.descend();
    this.leftSide(isDecorator, true);
    this.depth--;
    if (this.at("(")) this.arguments();
    return CONSTRUCTION;
  }

  private array(): Value {
    const targets: ScopedReference[] = [];
    this.next();
    for (let more = !this.eat("]"); more; more = this.continues("]")) {
      if (this.at(",")) continue;
      this.eat("...");
      addTargets(targets, this.assignment());
    }
    return { targets };
  }

  private object(): Value {
    const targets: ScopedReference[] = [];
    this.next();
    for (let more = !this.eat("}"); more; more = this.continues("}")) {
      addTargets(targets, this.eat("...") ? this.assignment() : this.property());
    }
    return { targets };
  }

  private property(): Value {
    const { token } = this;
    const isMarked =
      (token === "async" || token === "get" || token === "set") && this.eatModifier();
    const isGenerator = this.eat("*");
    if (!isMarked && !isGenerator && isName(this) && /^[,}=]$/.test(this.peek().token)) {
      const reference = this.refer("read");
      reference.isShorthand = true;
      this.next();
      if (this.eat("=")) this.assignment();
      return { targets: [reference] };
    }
    this.key();
    if (!isMarked && !isGenerator && this.eat(":")) return this.assignment();
    this.require(this.functionRest(isMarked && token === "async", isGenerator).hasBody);
    return OTHER;
  }
}

function addTargets(all: ScopedReference[], { targets }: Value): void {
  if (targets) for (const each of targets) all.push(each);
}
