// Bindings, functions and classes.
import type { PlainDecorator } from "../model.js";
import { PLAIN, type FunctionKind, type Scope } from "./scopes.js";
import { NUMBER, PRIVATE_NAME, STRING, wordsOf } from "./tokens.js";
import { MODIFIERS, Types } from "./types.js";

/** What the model needs to know of a function, should it turn out to be decorated. */
export interface FunctionShape {
  ownName: string | undefined;
  hasBody: boolean;
  /** Whether its body starts with a directive that may be refused. */
  hasDirective: boolean;
  hasReturnType: boolean;
  /** Whether it returns a type predicate or `never`. */
  steersFlow: boolean;
  hasUntypedParameter: boolean;
}

const PARAMETER_MODIFIERS = wordsOf("override private protected public readonly");

export abstract class Functions extends Types {
  protected abstract assignment(): unknown;
  protected abstract expression(): unknown;
  protected abstract leftSide(): unknown;
  protected abstract decorators(): PlainDecorator[];
  /** Returns whether it starts with a directive that may be refused. */
  protected abstract body(functionKind: FunctionKind): boolean;

  /** A name or a pattern. Its names are declared in `scopes`. */
  protected binding(scopes: readonly Scope[] = [this.scope]): void {
    const isArray = this.at("[");
    if (!isArray && !this.at("{")) {
      const name = this.name();
      for (const scope of scopes) this.declare(name, scope);
      return;
    }
    const closer = isArray ? "]" : "}";
    this.descend();
    this.next();
    for (let more = !this.eat(closer); more; more = this.continues(closer)) {
      if (isArray && this.at(",")) continue;
      const isRest = this.eat("...");
      if (!isArray && isRest) this.require(this.isWord);
      else if (!isArray && (!this.isWord || this.peek().token === ":")) {
        this.require(!this.at(PRIVATE_NAME));
        this.key();
        this.expect(":");
      }
      this.binding(scopes);
      if (this.eat("=")) this.assignment();
    }
    this.depth--;
  }

  protected key(): void {
    if (this.isWord || this.at(STRING) || this.at(NUMBER) || this.at(PRIVATE_NAME)) {
      return this.next();
    }
    this.expect("[");
    // In a class, TypeScript takes a modifier here for the start of an index signature.
    this.require(!MODIFIERS.has(this.token));
    this.assignment();
    this.expect("]");
  }

  protected parameters(place?: "type" | "class", allowsConditional = true): boolean {
    const { functionKind } = this;
    let areTyped = true;
    this.functionKind = PLAIN;
    this.expect("(");
    for (let more = !this.eat(")"); more; more = this.continues(")")) {
      if (this.eat("this")) {
        if (!this.annotation(allowsConditional)) areTyped = false;
        continue;
      }
      if (place === "class") {
        this.decorators();
        while (PARAMETER_MODIFIERS.has(this.token) && this.isBeforeWordOnLine()) this.next();
      }
      this.eat("...");
      const { isWord } = this;
      this.binding();
      this.eat("?");
      if (!this.annotation(allowsConditional) && !(isWord && this.at("="))) areTyped = false;
      if (place !== "type" && this.eat("=")) this.assignment();
    }
    this.functionKind = functionKind;
    return areTyped;
  }

  /** From the type parameters to the return type. It opens the function's scope. */
  protected functionHead(place?: "class"): FunctionShape {
    this.openScope();
    this.typeParameters();
    const hasUntypedParameter = !this.parameters(place);
    const hasReturnType = this.eat(":");
    const steersFlow = hasReturnType && this.returnType();
    return {
      ownName: undefined,
      hasBody: true,
      hasDirective: false,
      hasReturnType,
      steersFlow,
      hasUntypedParameter,
    };
  }

  /** All that follows a function's name. An expression's `ownName` is visible inside it. */
  protected functionRest(
    isAsync: boolean,
    isGenerator: boolean,
    place?: "class",
    ownName?: string,
  ): FunctionShape {
    const shape = this.functionHead(place);
    shape.ownName = ownName;
    if (ownName) this.declare(ownName);
    shape.hasBody = this.at("{");
    if (shape.hasBody) shape.hasDirective = this.body({ isAsync, isGenerator });
    else this.semicolon();
    this.closeScope();
    return shape;
  }

  /** Returns the name. That of an expression is visible only inside it. */
  protected class(isExpression: boolean): string | undefined {
    this.expect("class");
    const isAnonymous = this.at("{") || this.at("<") || this.at("extends") || this.at("implements");
    const name = isAnonymous ? undefined : this.name();
    this.openScope();
    if (name && isExpression) this.declare(name);
    this.typeParameters();
    if (this.eat("extends")) {
      this.require(!this.at("{"));
      this.leftSide();
      this.typeArguments();
    }
    if (this.eat("implements")) this.heritageTypes();
    const { functionKind } = this;
    this.functionKind = PLAIN;
    this.expect("{");
    while (!this.eat("}")) if (!this.eat(";")) this.classMember();
    this.functionKind = functionKind;
    this.closeScope();
    return name;
  }

  private classMember(): void {
    if (this.at("static") && this.peek().token === "{") {
      this.next();
      this.body(PLAIN);
      return;
    }
    this.decorators();
    const modifiers: string[] = [];
    for (let word = this.token; MODIFIERS.has(word); word = this.token) {
      this.require(!modifiers.includes(word));
      if (!this.eatModifier()) break;
      modifiers.push(word);
    }
    const isAccessor = (this.at("get") || this.at("set")) && this.eatModifier();
    if (!isAccessor && this.indexSignature()) return this.semicolon();
    const isGenerator = this.eat("*");
    const name = this.token;
    this.key();
    const isMethod = isAccessor || isGenerator || name === "constructor";
    const isOptional = !isMethod && this.eat("?");
    if (isMethod || this.at("(") || this.at("<")) {
      const isAsync = modifiers.includes("async") && !isAccessor && name !== "constructor";
      this.functionRest(isAsync, isGenerator, "class");
      return;
    }
    // These two are modifiers even before a line break.
    this.require(!this.isOnNewLine || (name !== "export" && name !== "default"));
    if (!isOptional && !this.isOnNewLine) this.eat("!");
    this.annotation();
    if (this.eat("=")) this.assignment();
    this.semicolon();
  }
}
