// Reads only what can bear on a file's model: the statements with an `@`, those that name a function
// which these declare, and so on. It passes over other statements, and over the bodies of functions
// that name none, by their brackets. So it misses a syntax error there.
import type { Range } from "../../text/range.js";
import { skipToOuterEnd } from "./brackets.js";
import type { Statement } from "./decorated.js";
import type { FunctionKind } from "./scopes.js";
import { Statements } from "./statements.js";
import { END, STRING, wordsOf, type Token } from "./tokens.js";

/** One or more whole statements of the file, which start at `first` and are unread from `start` on. */
interface Stretch extends Range {
  first: Token;
}

/** On a new line after a `;` or a `}` that no bracket encloses, these can only start a statement. */
const STARTS_STATEMENT = wordsOf("@ async class const export function interface let type var");
/** `eval` can read any name, and a late import can bring React's wrappers. */
const ALWAYS_SOUGHT = ["eval", "import"];
/** Each name costs a search of the file. Beyond so many, it is faster to read everything. */
const MOST_NAMES = 200;
const NAME_PART = /[\w$]/;

export abstract class Skimming extends Statements {
  /** In source order. */
  protected unread: Stretch[] = [];
  private isSkimming = false;
  /** Where the current statement's first unread body starts. */
  private unreadBody: number | undefined = undefined;
  /** Where the latest skip gave up. Nothing before it is tried again, so that time stays linear. */
  private obstacle = -1;

  /** Stands in for `list("file")`. */
  protected skim(): boolean {
    const statements = new Map<number, Statement>();
    // The model has the place of the first statement after the directives and imports.
    let isInPrelude = true;
    this.descend();
    this.isSkimming = true;
    while (!this.at(END)) {
      const first = this.current();
      if (!isInPrelude && this.skipStatements(first)) continue;
      const statement = this.skimStatement(first);
      statements.set(first.start, statement);
      isInPrelude &&= !!statement.isPrelude;
    }
    this.isSkimming = false;
    const last = this.current();
    this.readMentions(statements);
    this.returnTo(last);
    // A statement that is read again brings its nested lists again.
    this.lists = [...new Map(this.lists.map((each) => [each[0].start, each])).values()];
    const inOrder = [...statements.values()].sort((a, b) => a.start - b.start);
    return this.endList(inOrder, "file");
  }

  private skimStatement(first: Token): Statement {
    this.unreadBody = undefined;
    const statement = this.listedStatement("file");
    const start = this.unreadBody;
    if (start !== undefined) this.unread.push({ first, start, end: statement.end });
    return statement;
  }

  /** Only an outermost body is skipped: one in a parameter may go with an overload's signature. */
  protected override body(functionKind: FunctionKind): boolean {
    const maySkip = this.isSkimming && !this.scope.parent!.parent && this.peek().token !== STRING;
    const { start } = this;
    if (!maySkip || !this.skipFrom(start)) return super.body(functionKind);
    this.unreadBody ??= start;
    return false;
  }

  /** Moves to the next place where a statement certainly starts, unless an obstacle comes first. */
  private skipStatements(first: Token): boolean {
    if (this.at("@")) return false;
    while (this.skipFrom(this.start)) {
      if (!this.at(END) && !(this.isOnNewLine && STARTS_STATEMENT.has(this.token))) continue;
      this.unread.push({ first, start: first.start, end: this.lastEnd });
      return true;
    }
    this.returnTo(first);
    return false;
  }

  private skipFrom(start: number): boolean {
    if (start <= this.obstacle) return false;
    const { end, isObstacle } = skipToOuterEnd(this.text, start, this.hasJsx);
    if (isObstacle) this.obstacle = end;
    else this.continueAt(end);
    return !isObstacle;
  }

  /** Reads each stretch that names a function of `statements`, which grows as they come. */
  private readMentions(statements: Map<number, Statement>): void {
    const names = new Set(ALWAYS_SOUGHT);
    for (const { functionName } of statements.values()) if (functionName) names.add(functionName);
    for (const name of names) {
      if (this.unread.length === 0) return;
      const found = new Set(names.size > MOST_NAMES ? this.unread : this.unreadWith(name));
      if (found.size > 0) this.unread = this.unread.filter((each) => !found.has(each));
      for (const { first, end } of found) {
        for (this.returnTo(first); this.start < end;) {
          const statement = this.listedStatement("file");
          statements.set(statement.start, statement);
          if (statement.functionName) names.add(statement.functionName);
        }
        this.require(this.lastEnd === end);
      }
    }
  }

  private unreadWith(name: string): Stretch[] {
    const { text, unread } = this;
    const found: Stretch[] = [];
    let index = 0;
    for (let at = text.indexOf(name, unread[0].start); at >= 0;) {
      while (unread[index].end <= at) if (++index === unread.length) return found;
      const stretch = unread[index];
      const after = at + name.length;
      const isMention = at >= stretch.start && !NAME_PART.test(text[at - 1] + text.charAt(after));
      if (isMention) found.push(stretch);
      at = text.indexOf(name, isMention ? stretch.end : after);
    }
    return found;
  }
}
