// Finds `f.extra = value` beside a decorated function. TypeScript takes that as declaring a property
// of a plain function, but not of a call's result, which is what the types view makes of `f`.
import type ts from "typescript";
import type { Range } from "../text/range.js";
import type { DecoratedFunction, Scan } from "../syntax/model.js";
import type { Parser } from "../syntax/parser.js";
import { append } from "../syntax/name-uses.js";
import { walk, walkNodes } from "../syntax/walk.js";

type Statements = readonly ts.Statement[];

export class AddedProperties {
  readonly #ts: Parser;
  readonly #scan: Scan;
  readonly #byScope = new Map<Statements, Map<string, Range[]>>();

  constructor(ts: Parser, scan: Scan) {
    this.#ts = ts;
    this.#scan = scan;
  }

  /** Each assignment to a property of the function, without the name: `.extra = value`. */
  of({ identifier, siblings }: DecoratedFunction): readonly Range[] {
    let byName = this.#byScope.get(siblings);
    if (!byName) this.#byScope.set(siblings, (byName = this.#assignmentsIn(siblings)));
    return (identifier && byName.get(identifier)) || [];
  }

  #assignmentsIn(statements: Statements): Map<string, Range[]> {
    const byName = new Map<string, Range[]>();
    for (const node of walk<ts.Node>(statements, (each) => this.#partsThatMayAssign(each))) {
      if (!this.#isAssignment(node)) continue;
      const owner = this.#ownerOf(node.left);
      if (owner && this.#canBeRepeated(node)) {
        append(byName, owner.text, { start: owner.end, end: node.end });
      }
    }
    return byName;
  }

  #partsThatMayAssign(node: ts.Node): readonly ts.Node[] {
    const ts = this.#ts;
    if (ts.isExpressionStatement(node)) return [node.expression];
    if (ts.isIfStatement(node)) {
      return node.elseStatement ? [node.thenStatement, node.elseStatement] : [node.thenStatement];
    }
    if (ts.isBlock(node)) {
      // A name that the block declares would mean something else outside it.
      return node.statements.some((each) => this.#declares(each)) ? [] : node.statements;
    }
    return this.#isAssignment(node) ? [node.right] : [];
  }

  #isAssignment(node: ts.Node): node is ts.BinaryExpression {
    const ts = this.#ts;
    return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  }

  #declares(statement: ts.Statement): boolean {
    const { FirstStatement, LastStatement, VariableStatement, Block } = this.#ts.SyntaxKind;
    const { kind } = statement;
    if (kind === Block) return false;
    return kind === VariableStatement || kind < FirstStatement || kind > LastStatement;
  }

  #ownerOf(target: ts.Expression): ts.Identifier | undefined {
    const ts = this.#ts;
    const isMember = ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target);
    return isMember && ts.isIdentifier(target.expression) ? target.expression : undefined;
  }

  /** Whether the text parses the same inside a plain arrow function, and needs no view of its own. */
  #canBeRepeated(assignment: ts.Node): boolean {
    const ts = this.#ts;
    const { pos, end } = assignment;
    if (this.#scan.syntaxErrors.some(({ start }) => pos <= start && start <= end)) return false;
    for (const node of walkNodes(ts, assignment)) {
      if (node.flags & ts.NodeFlags.ThisNodeHasError || ts.isDecorator(node)) return false;
    }
    for (const node of walkNodes(ts, assignment, (each) => !ts.isFunctionLike(each))) {
      if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return false;
    }
    return true;
  }
}
