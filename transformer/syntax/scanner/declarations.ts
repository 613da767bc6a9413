// Declarations, with their decorators and `export`.
import type { Range } from "../../text/range.js";
import type { Constant } from "../model.js";
import type { FunctionShape } from "./functions.js";
import type { ListKind, Statement } from "./decorated.js";
import { Modules } from "./modules.js";
import { PLAIN } from "./scopes.js";
import { isName, STRING } from "./tokens.js";

/** One name for a function, as in `const f = () => {}`. */
interface FunctionVariable {
  name: Range;
  shape: FunctionShape;
  constant: Constant | undefined;
}

export abstract class Declarations extends Modules {
  protected abstract block(kind: ListKind, holdsVariables: boolean): boolean;

  /** Fills in `statement`. Returns false, having read nothing, where no declaration starts. */
  protected declaration(statement: Statement, kind: ListKind): boolean {
    if (this.at("import") && !/^[(.]$/.test(this.peek().token)) {
      this.require(kind !== "block");
      statement.isPrelude = this.import();
      return true;
    }
    if (this.at("@")) statement.decorators = this.decorators();
    if (this.at("export")) {
      this.require(kind !== "block");
      this.exportKeyword(statement);
      if (!statement.decorators && this.exportWithoutDeclaration()) return true;
      if (this.at("default")) this.exportKeyword(statement);
      if (this.at("@") && !statement.decorators) statement.decorators = this.decorators();
    }
    statement.keywordStart = this.start;
    const isDefault = statement.exportKeywords.length === 2;
    if (this.decoratable(statement, isDefault)) return true;
    this.require(!statement.decorators);
    if (!isDefault || this.at("interface")) {
      if (this.undecoratable(statement)) return true;
      this.require(statement.exportKeywords.length === 0);
      return false;
    }
    this.assignment();
    this.semicolon();
    return true;
  }

  private exportKeyword({ exportKeywords }: Statement): void {
    exportKeywords.push({ start: this.start, end: this.end });
    this.next();
  }

  /** A function, a class or variables. */
  private decoratable(statement: Statement, isDefault: boolean): boolean {
    const { token } = this;
    if (token === "function" || (token === "async" && this.isBeforeFunction())) {
      this.functionDeclaration(statement, isDefault);
    } else if (token === "class" || (token === "abstract" && this.isBeforeWordOnLine())) {
      this.eat("abstract");
      const name = this.class(false);
      if (name) this.declare(name);
      statement.decorators = undefined;
    } else if (!isDefault && this.atVariables()) {
      const variable = this.variables(true);
      this.semicolon();
      this.require(!statement.decorators || (token === "const" && variable?.constant));
      if (!variable) return true;
      Object.assign(statement, variable);
      statement.functionName = this.text.slice(variable.name.start, variable.name.end);
    } else return false;
    return true;
  }

  private functionDeclaration(statement: Statement, isDefault: boolean): void {
    const isAsync = this.eat("async");
    this.next();
    const isGenerator = this.eat("*");
    const isNamed = this.isWord || !isDefault;
    const { start, end, lastEnd } = this;
    statement.isFunctionDeclaration = true;
    statement.name = isNamed ? { start, end } : { start: lastEnd, end: lastEnd };
    statement.functionName = isNamed ? this.name() : "default";
    if (isNamed) this.declare(statement.functionName);
    statement.shape = this.functionRest(isAsync, isGenerator);
  }

  protected atVariables(): boolean {
    const { token } = this;
    if (token === "const") return this.peek().token !== "enum";
    return token === "let" || token === "var" || (token === "using" && this.isBeforeWordOnLine());
  }

  /** Returns the variable, if there is just one and it holds a function. */
  protected variables(hasOwnScope: boolean, isInFor = false): FunctionVariable | undefined {
    const scopes = hasOwnScope ? [this.scope] : [];
    if (this.at("var")) scopes.push(this.variableScope());
    this.require(!isInFor || !this.at("using"));
    let only: FunctionVariable | undefined;
    let count = 0;
    do {
      this.next();
      count++;
      const name = isName(this) ? { start: this.start, end: this.end } : undefined;
      this.binding(scopes);
      const isDefinite = !!name && !isInFor && !this.isOnNewLine && this.eat("!");
      const afterColon = this.end;
      const annotation = this.annotation() ? { start: afterColon, end: this.lastEnd } : undefined;
      const equalsSign = { start: this.start, end: this.end };
      if (!this.eat("=")) continue;
      const { start } = this;
      const shape = this.assignment().function;
      if (!name || !shape) continue;
      const value = { start, end: this.lastEnd };
      const constant = { annotation, equalsSign, value, hasOwnName: shape.ownName !== undefined };
      only = { name, shape, constant: isDefinite ? undefined : constant };
    } while (this.at(","));
    return count === 1 ? only : undefined;
  }

  private undecoratable(statement: Statement): boolean {
    switch (this.token) {
      case "const":
      case "enum":
        this.enum();
        return true;
      case "interface":
        this.require(this.isBeforeWordOnLine());
        this.typeName();
        if (this.eat("extends")) this.heritageTypes();
        this.typeMembers();
        return true;
      case "type":
        if (!this.isBeforeWordOnLine()) return false;
        this.typeName();
        this.expect("=");
        this.type();
        this.semicolon();
        return true;
      case "namespace":
      case "module":
        if (!this.isBeforeWordOnLine()) return false;
        this.expect("namespace");
        statement.namespaceName = this.name();
        this.declare(statement.namespaceName);
        while (this.eat(".")) this.name();
        this.namespaceBody();
        return true;
      case "declare":
        if (!this.isBeforeWordOnLine()) return false;
        this.next();
        this.ambient(statement);
        return true;
      case "global":
        // Before a name or a brace it is a declaration, even across a line break.
        this.require(/^[.[]$/.test(this.peek().token));
    }
    return false;
  }

  private ambient(statement: Statement): void {
    this.require(!this.at("declare"));
    if (this.eat("global")) {
      this.declare("global");
      this.namespaceBody();
    } else if (this.eat("module")) {
      this.require(!this.isOnNewLine);
      this.expect(STRING);
      if (this.at("{")) this.namespaceBody();
      else this.semicolon();
    } else {
      statement.isAmbient = true;
      this.require(this.decoratable(statement, false) || this.undecoratable(statement));
    }
  }

  private typeName(): void {
    this.next();
    this.name();
    this.typeParameters();
  }

  private namespaceBody(): void {
    const { functionKind } = this;
    this.functionKind = PLAIN;
    this.block("namespace", true);
    this.functionKind = functionKind;
  }

  private enum(): void {
    const { functionKind } = this;
    this.eat("const");
    this.next();
    this.declare(this.name());
    this.functionKind = PLAIN;
    this.openScope();
    this.expect("{");
    for (let more = !this.eat("}"); more; more = this.continues("}")) {
      if (this.isWord) this.declare(this.token);
      else this.require(this.at(STRING));
      this.next();
      if (this.eat("=")) this.assignment();
    }
    this.closeScope();
    this.functionKind = functionKind;
  }
}
