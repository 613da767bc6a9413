// Statements and their lists.
import { refusalForDirective } from "../refusals.js";
import { isTooLarge } from "../size-limit.js";
import { Declarations } from "./declarations.js";
import { decoratedAmong, type ListKind, type Statement } from "./decorated.js";
import type { FunctionKind } from "./scopes.js";
import { END, isName, STRING, wordsOf } from "./tokens.js";

const LIST_ENDS = wordsOf(`} case default ${END}`);
/** These start no expression statement, though an expression may start with some. */
const DECLARING = wordsOf(
  "function class async abstract declare type namespace module global using",
);

export abstract class Statements extends Declarations {
  protected fileStatements: readonly Statement[] = [];

  protected body(functionKind: FunctionKind): boolean {
    const outer = this.functionKind;
    this.functionKind = functionKind;
    const hasDirective = this.block("block", true);
    this.functionKind = outer;
    return hasDirective;
  }

  protected block(kind: ListKind, holdsVariables: boolean): boolean {
    this.expect("{");
    this.openScope(holdsVariables);
    const hasDirective = this.list(kind);
    this.closeScope();
    this.expect("}");
    this.require(!this.at("="));
    return hasDirective;
  }

  /** Returns whether it starts with a directive that may be refused. */
  protected list(kind: ListKind): boolean {
    const { isAfterLessThan } = this;
    const statements: Statement[] = [];
    this.descend();
    while (!LIST_ENDS.has(this.token)) statements.push(this.listedStatement(kind));
    this.depth--;
    this.isAfterLessThan = isAfterLessThan;
    return this.endList(statements, kind);
  }

  protected listedStatement(kind: ListKind): Statement {
    const { token, start, end } = this;
    const statement: Statement = {
      start,
      end,
      fullStart: this.lastEnd,
      keywordStart: start,
      exportKeywords: [],
      references: [this.references.length, 0],
    };
    this.isAfterLessThan = false;
    if (!this.declaration(statement, kind)) {
      this.statementStart = start;
      const expressionEnd = this.statement(true);
      statement.isPrelude = token === STRING && expressionEnd === end;
      if (statement.isPrelude) statement.string = this.text.slice(start + 1, end - 1);
    }
    statement.end = this.lastEnd;
    statement.references[1] = this.references.length;
    this.require(!statement.decorators || !isTooLarge(this.text));
    return statement;
  }

  /** Returns what `list` does. */
  protected endList(statements: Statement[], kind: ListKind): boolean {
    if (kind === "file") this.fileStatements = statements;
    if (statements.some(({ decorators }) => decorators)) this.keep(statements, kind);
    for (const { string } of statements) {
      if (string === undefined) break;
      if (mayBeRefused(string, kind)) return true;
    }
    return false;
  }

  private keep(statements: Statement[], kind: ListKind): void {
    const { scope } = this;
    const first = statements.find(({ isPrelude }) => !isPrelude)!;
    const list = {
      start: first.fullStart || first.start,
      reactWrappers: kind === "file" ? this.reactWrappers : [],
      statements: statements.map(({ fullStart, functionName, references }) => ({
        fullStart,
        functionName,
        references: (isWanted: (name: string) => boolean) =>
          this.referencesTo(scope, references, isWanted),
      })),
    };
    this.lists.push([list, decoratedAmong(statements, kind, this.text)]);
  }

  /** Any statement but a declaration. For an expression, it returns where that ends. */
  private statement(isListed = false): number | void {
    this.descend();
    const end = this.keywordStatement() ? undefined : this.expressionStatement(isListed);
    this.depth--;
    return end;
  }

  private expressionStatement(isListed: boolean): number | void {
    const first = this.current();
    if (!isListed && DECLARING.has(first.token)) {
      this.require(isName(first) && /^[.[(=]$/.test(this.peek().token));
    }
    // TypeScript takes these for the modifiers of a stray member.
    if (this.at("accessor") || this.at("readonly")) this.require(!this.isBeforeWordOnLine());
    this.expression();
    const end = this.lastEnd;
    if (end === first.end && isName(first) && this.eat(":")) {
      // It was a label.
      this.references.pop();
      this.statement();
      return;
    }
    this.semicolon();
    return end;
  }

  private keywordStatement(): boolean {
    const { token } = this;
    switch (token) {
      case "{":
        this.block("block", false);
        break;
      case ";":
        this.next();
        break;
      case "var":
        this.variables(false);
        this.semicolon();
        break;
      case "if":
        this.condition("if");
        this.statement();
        if (this.eat("else")) this.statement();
        break;
      case "while":
        this.condition("while");
        this.statement();
        break;
      case "do":
        this.next();
        this.statement();
        this.condition("while");
        this.eat(";");
        break;
      case "for":
        this.for();
        break;
      case "switch":
        this.switch();
        break;
      case "try":
        this.try();
        break;
      case "return":
      case "throw":
        this.next();
        if (this.atStatementEnd()) this.require(token === "return");
        else this.expression();
        this.semicolon();
        break;
      case "break":
      case "continue":
      case "debugger":
        this.next();
        if (token !== "debugger" && !this.atStatementEnd()) this.name();
        this.semicolon();
        break;
      default:
        return false;
    }
    return true;
  }

  private condition(keyword: string): void {
    this.expect(keyword);
    this.expect("(");
    this.expression();
    this.expect(")");
  }

  private for(): void {
    const { forbidsIn } = this;
    this.next();
    const isAwaited = this.eat("await");
    this.expect("(");
    this.openScope();
    this.forbidsIn = true;
    if (this.atVariables()) this.variables(true, true);
    else if (!this.at(";")) {
      const value = this.expression();
      if (!this.at(";")) this.assignTo(value);
    }
    this.forbidsIn = forbidsIn;
    this.require(!isAwaited || this.at("of"));
    if (this.eat("of")) this.assignment();
    else if (this.eat("in")) this.expression();
    else {
      this.expect(";");
      if (!this.at(";")) this.expression();
      this.expect(";");
      if (!this.at(")")) this.expression();
    }
    this.expect(")");
    this.statement();
    this.closeScope();
  }

  private switch(): void {
    this.condition("switch");
    this.expect("{");
    this.openScope();
    while (!this.at("}")) {
      if (!this.eat("default")) {
        this.expect("case");
        // TypeScript tries `(a): …` as the head of an arrow function, and forgives much in it.
        this.require(!this.at("("));
        this.expression();
      }
      this.expect(":");
      this.list("block");
    }
    this.closeScope();
    this.next();
  }

  private try(): void {
    this.next();
    this.block("block", false);
    this.require(this.at("catch") || this.at("finally"));
    if (this.eat("catch")) {
      this.openScope();
      if (this.eat("(")) {
        this.binding();
        this.annotation();
        this.expect(")");
      }
      this.block("block", false);
      this.closeScope();
    }
    if (this.eat("finally")) this.block("block", false);
  }
}

/** At the top of a file, "use server" is allowed. An escape may spell any directive. */
function mayBeRefused(directive: string, kind: ListKind): boolean {
  const refusal = refusalForDirective(directive);
  return directive.includes("\\") || (!!refusal && (refusal !== "useServer" || kind !== "file"));
}
