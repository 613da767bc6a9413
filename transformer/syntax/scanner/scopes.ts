// What the scanner remembers as it reads: scopes, references and the kind of function that it is in.
import type { Reference } from "../model.js";
import type { DecoratedList } from "../name-uses.js";
import { Tokens, UNCERTAIN } from "./tokens.js";

export interface Scope {
  parent: Scope | undefined;
  names: Set<string> | undefined;
  /** Whether a `var` inside belongs to it. */
  holdsVariables: boolean;
}

export interface ScopedReference extends Reference {
  scope: Scope;
}

/** Decides what `await` and `yield` mean. It is replaced and never changed, so it is easy to put back. */
export interface FunctionKind {
  isAsync: boolean;
  isGenerator: boolean;
}

export const PLAIN: FunctionKind = { isAsync: false, isGenerator: false };

/** Bounds the memory that a text of any size can take. */
const MOST_REFERENCES = 2_000_000;

export class Scopes extends Tokens {
  protected scope: Scope = { parent: undefined, names: undefined, holdsVariables: true };
  protected functionKind: FunctionKind = PLAIN;
  /** In the head of a `for`, at any depth. */
  protected forbidsIn = false;
  /** In source order. */
  protected readonly references: ScopedReference[] = [];
  /** The lists of statements that hold decorated functions. */
  protected lists: DecoratedList[] = [];
  /** Where the latest expression statement of a list starts. */
  protected statementStart = -1;
  /** How much more text failed attempts may read. */
  private backtrackingLeft = 4 * this.text.length + 1000;

  protected openScope(holdsVariables = false): void {
    this.scope = { parent: this.scope, names: undefined, holdsVariables };
  }

  protected closeScope(): void {
    this.scope = this.scope.parent!;
  }

  protected declare(name: string, scope: Scope = this.scope): void {
    (scope.names ??= new Set()).add(name);
  }

  protected variableScope(): Scope {
    let { scope } = this;
    while (!scope.holdsVariables) scope = scope.parent!;
    return scope;
  }

  /** Notes the current word as a reference. */
  protected refer(role: Reference["role"]): ScopedReference {
    const { start, end, token: name, scope } = this;
    const startsStatement = start === this.statementStart;
    const reference = { start, end, name, role, isShorthand: false, startsStatement, scope };
    this.require(this.references.push(reference) <= MOST_REFERENCES);
    return reference;
  }

  /** Those of a run of references that reach `scope`. */
  protected referencesTo(
    scope: Scope,
    [from, to]: readonly [number, number],
    isWanted: (name: string) => boolean,
  ): Reference[] {
    const found: Reference[] = [];
    for (let index = from; index < to; index++) {
      if (!isWanted(this.references[index].name)) continue;
      const { scope: innermost, ...reference } = this.references[index];
      let inner = innermost;
      while (inner !== scope && !inner.names?.has(reference.name)) inner = inner.parent!;
      if (inner === scope) found.push(reference);
    }
    return found;
  }

  /** Tries one of two readings. Where `read` gives way or returns nothing, all is as before. */
  protected attempt<Result>(read: () => Result | undefined): Result | undefined {
    const place = this.current();
    const { depth, scope, functionKind, forbidsIn } = this;
    const [references, lists] = [this.references.length, this.lists.length];
    try {
      const result = read();
      if (result) return result;
    } catch (error) {
      if (error !== UNCERTAIN) throw error;
    }
    // Nested attempts could take exponential time.
    this.backtrackingLeft -= this.end - place.start;
    this.require(this.backtrackingLeft > 0);
    this.returnTo(place);
    this.depth = depth;
    this.scope = scope;
    this.functionKind = functionKind;
    this.forbidsIn = forbidsIn;
    this.references.length = references;
    this.lists.length = lists;
    return undefined;
  }
}
