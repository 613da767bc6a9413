// Imports, and the exports that declare nothing.
import { reactWrappersOf } from "../name-uses.js";
import { Expressions } from "./expressions.js";
import { isName, STRING, type Token } from "./tokens.js";

export abstract class Modules extends Expressions {
  /** The ways to spell React's `memo` and `forwardRef` in the file. */
  protected readonly reactWrappers: string[] = [];

  /** Returns false for `import a = b`, which is code that runs in its place. */
  protected import(): boolean {
    const wholes: string[] = [];
    let members: Token[][] = [];
    this.next();
    if (!this.at(STRING)) {
      if (this.at("type") && !/^(?:from|[,=])$/.test(this.peek().token)) this.next();
      this.require(!this.at("defer"));
      if (this.isWord) wholes.push(this.name());
      if (wholes.length > 0 && this.eat("=")) return this.importedValue();
      if (wholes.length === 0 || this.eat(",")) {
        if (this.eat("*")) {
          this.expect("as");
          wholes.push(this.name());
        } else members = this.specifiers();
      }
      this.require(members.every((names) => isName(names.at(-1)!)));
      this.expect("from");
    }
    if (this.source() === "react" && !this.scope.parent) {
      const pairs = members.map((names) => [names[0].token, names.at(-1)!.token] as const);
      this.reactWrappers.push(...reactWrappersOf(wholes, pairs));
    }
    return true;
  }

  private importedValue(): false {
    if (this.eat("require")) for (const each of ["(", STRING, ")"]) this.expect(each);
    else {
      do this.name();
      while (this.eat("."));
    }
    this.semicolon();
    return false;
  }

  /** What follows `export`, if that is no declaration and no default. */
  protected exportWithoutDeclaration(): boolean {
    if (this.at("type") && /^[{*]$/.test(this.peek().token)) this.next();
    if (this.eat("*")) {
      if (this.eat("as")) this.memberName();
      this.expect("from");
      this.source();
    } else if (this.at("{")) {
      const names = this.specifiers().flat();
      const after = this.current();
      for (const name of names) {
        this.returnTo(name);
        this.refer("export");
      }
      this.returnTo(after);
      if (this.eat("from")) this.source();
      else this.semicolon();
    } else if (this.eat("=")) {
      this.assignment();
      this.semicolon();
    } else return false;
    return true;
  }

  /** For each, its name and any other that follows `as`. */
  private specifiers(): Token[][] {
    const all: Token[][] = [];
    this.expect("{");
    for (let more = !this.eat("}"); more; more = this.continues("}")) {
      const ahead = this.at("type") ? this.peek() : undefined;
      if (ahead?.isWord && ahead.token !== "as") this.next();
      const names: Token[] = [];
      do {
        this.require(this.isWord && (!ahead || !this.at("as")));
        names.push(this.current());
        this.next();
      } while (names.length < 2 && this.eat("as"));
      all.push(names);
    }
    return all;
  }

  /** From the module's name to the end of the statement. Returns the name. */
  private source(): string {
    const name = this.text.slice(this.start + 1, this.end - 1);
    this.require(!name.includes("\\"));
    this.expect(STRING);
    if (!this.isOnNewLine && this.eat("with")) {
      this.expect("{");
      for (let more = !this.eat("}"); more; more = this.continues("}")) {
        if (!this.eat(STRING)) this.name();
        this.expect(":");
        this.expect(STRING);
      }
    }
    this.semicolon();
    return name;
  }
}
