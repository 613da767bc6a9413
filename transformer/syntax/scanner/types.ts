// Types. Nothing in them counts for the model, but only their grammar says where they end.
import { Scopes } from "./scopes.js";
import { isName, NUMBER, STRING, wordsOf } from "./tokens.js";

const KEYWORDS = wordsOf("any unknown string number bigint symbol boolean undefined never object");
const LITERALS = wordsOf(`${STRING} ${NUMBER} true false null void this`);
export const MODIFIERS: ReadonlySet<string> = wordsOf(
  "abstract accessor async declare override private protected public readonly static",
);
const AFTER_PARAMETER = wordsOf(": , ? =");

export abstract class Types extends Scopes {
  /** Returns whether each parameter has a type, or is a name with a default value. */
  protected abstract parameters(place: "type", allowsConditional: boolean): boolean;
  protected abstract binding(): void;

  /** In the `extends` part of a conditional type, another one needs brackets. */
  protected type(allowsConditional = true): void {
    this.descend();
    if (this.atFunctionType()) {
      this.eat("abstract");
      this.eat("new");
      this.signature(allowsConditional);
      this.expect("=>");
      this.returnType();
    } else {
      this.eat("|");
      do {
        this.eat("&");
        do this.typeOperand(allowsConditional);
        while (this.eat("&"));
      } while (this.eat("|"));
      if (allowsConditional && !this.isOnNewLine && this.eat("extends")) {
        this.type(false);
        this.expect("?");
        this.type();
        this.expect(":");
        this.type();
      }
    }
    this.depth--;
  }

  protected annotation(allowsConditional = true): boolean {
    if (!this.eat(":")) return false;
    this.type(allowsConditional);
    return true;
  }

  /** Returns whether it is a type predicate or `never`. */
  protected returnType(): boolean {
    const { token, end } = this;
    const isAssertion = token === "asserts" && this.isBeforeWordOnLine();
    if (isAssertion) {
      this.next();
      this.require(!this.at("is"));
    }
    if (isName(this) || this.at("this")) {
      const ahead = this.peek();
      const hasType = ahead.token === "is" && !ahead.isOnNewLine;
      if (hasType || isAssertion) {
        this.next();
        if (this.eat("is")) this.type();
        return true;
      }
    }
    this.require(!isAssertion);
    this.type();
    return token === "never" && this.lastEnd === end;
  }

  protected typeParameters(allowsConditional = true): void {
    if (!this.eat("<")) return;
    do {
      while (/^(?:const|in|out)$/.test(this.token) && this.isBeforeWordOnLine()) this.next();
      this.require(!MODIFIERS.has(this.name()));
      if (this.eat("extends")) this.type(allowsConditional);
      if (this.eat("=")) this.type(allowsConditional);
    } while (this.continues(">"));
  }

  protected typeArguments(): void {
    if (!this.eat("<")) return;
    do this.type();
    while (this.eat(","));
    this.expect(">");
  }

  /** What a class implements or an interface extends. */
  protected heritageTypes(): void {
    do {
      this.entityName();
      this.typeArguments();
    } while (this.eat(","));
  }

  protected entityName(): void {
    this.name();
    while (this.eat(".")) this.memberName();
  }

  protected typeMembers(): void {
    this.expect("{");
    while (!this.eat("}")) {
      this.typeMember();
      if (!this.eat(",")) this.semicolon();
    }
  }

  /** Reads `[key: string]: T`, if that is what is there. */
  protected indexSignature(): boolean {
    if (!this.at("[") || !isName(this.peek()) || this.peek(2).token !== ":") return false;
    this.next();
    this.next();
    this.annotation();
    this.expect("]");
    this.annotation();
    return true;
  }

  /** Whether the word before a member's name is there, and is not the name itself. */
  protected eatModifier(): boolean {
    const { token, isWord, isOnNewLine } = this.peek();
    const isAccessor = this.at("get") || this.at("set");
    if (isOnNewLine && !isAccessor && !this.at("static")) return false;
    const isKey = isWord || /^["0#[]$/.test(token) || (token === "*" && !isAccessor);
    if (isKey) this.next();
    return isKey;
  }

  private typeMember(): void {
    if (this.at("readonly")) this.eatModifier();
    else if ((this.at("get") || this.at("set")) && this.eatModifier()) {
      this.typeKey();
      return this.methodType();
    } else if (this.at("(") || this.at("<")) return this.methodType();
    if (this.indexSignature()) return;
    this.typeKey();
    this.eat("?");
    if (this.at("(") || this.at("<")) this.methodType();
    else this.annotation();
  }

  private typeKey(): void {
    if (this.isWord || this.at(STRING) || this.at(NUMBER)) return this.next();
    this.expect("[");
    if (!this.eat(STRING) && !this.eat(NUMBER)) this.entityName();
    this.expect("]");
  }

  private methodType(): void {
    this.signature(true);
    if (this.eat(":")) this.returnType();
  }

  private signature(allowsConditional: boolean): void {
    const references = this.references.length;
    this.typeParameters(allowsConditional);
    this.openScope();
    this.parameters("type", allowsConditional);
    this.closeScope();
    this.require(this.references.length === references);
  }

  private atFunctionType(): boolean {
    const { token } = this;
    if (token === "<" || token === "new") return true;
    if (token === "abstract") return this.peek().token === "new";
    if (token !== "(") return false;
    let isFunction = false;
    this.attempt(() => {
      this.next();
      isFunction = this.at(")") || this.at("...");
      if (isFunction || !(isName(this) || /^(?:this|[[{])$/.test(this.token))) return;
      this.openScope();
      if (!this.eat("this")) this.binding();
      isFunction = AFTER_PARAMETER.has(this.token) || (this.eat(")") && this.at("=>"));
    });
    return isFunction;
  }

  private typeOperand(allowsConditional: boolean): void {
    for (let count = 0; this.eat("keyof") || this.eat("readonly") || this.eat("unique"); count++) {
      this.require(count < 10);
    }
    if (this.eat("infer")) {
      this.name();
      if (!this.eat("extends")) return;
      this.type(false);
      return this.require(!allowsConditional || !this.at("?"));
    }
    this.primaryType();
    while (!this.isOnNewLine && this.eat("[")) {
      if (!this.at("]")) this.type();
      this.expect("]");
    }
  }

  private primaryType(): void {
    const { token } = this;
    if (LITERALS.has(token)) return this.next();
    if (KEYWORDS.has(token)) {
      this.next();
      return this.require(!this.at("."));
    }
    switch (token) {
      case "-":
        this.next();
        return this.expect(NUMBER);
      case "`":
        return this.template(() => this.type());
      case "{":
        return this.atMappedType() ? this.mappedType() : this.typeMembers();
      case "[":
        return this.tupleType();
      case "(":
        this.require(!this.atFunctionType());
        this.next();
        this.type();
        return this.expect(")");
    }
    this.require(token !== "asserts" && token !== "intrinsic");
    const isQuery = this.eat("typeof");
    if (this.eat("import")) for (const each of ["(", STRING, ")"]) this.expect(each);
    else if (!isQuery || !this.eat("this")) this.name();
    while (this.eat(".")) this.memberName();
    if (!this.isOnNewLine) this.typeArguments();
  }

  private atMappedType(): boolean {
    const { token } = this.peek();
    if (token === "+" || token === "-") return true;
    const skipped = token === "readonly" ? 1 : 0;
    return this.peek(1 + skipped).token === "[" && this.peek(3 + skipped).token === "in";
  }

  private mappedType(): void {
    this.next();
    this.signed("readonly");
    this.expect("[");
    this.name();
    this.expect("in");
    this.type();
    if (this.eat("as")) this.type();
    this.expect("]");
    this.signed("?");
    this.annotation();
    this.eat(";");
    this.expect("}");
  }

  private signed(modifier: string): void {
    if (this.eat("+") || this.eat("-")) this.expect(modifier);
    else this.eat(modifier);
  }

  private tupleType(): void {
    this.next();
    if (this.eat("]")) return;
    do {
      this.eat("...");
      const after = isName(this) ? this.peek().token : "";
      if (after === ":" || (after === "?" && this.peek(2).token === ":")) {
        this.next();
        this.eat("?");
        this.annotation();
      } else {
        const isInferred = this.at("infer");
        this.type();
        if (!this.isOnNewLine && !isInferred) this.eat("?");
      }
    } while (this.continues("]"));
  }
}
