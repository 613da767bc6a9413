// Finds `f.extra = value` beside a decorated function. TypeScript takes that as declaring a property
// of a plain function, but not of a call's result, which is what the types view makes of `f`.
import type ts from "typescript";
import type { Range } from "../text/range.js";
import type { DecoratedFunction, Scan } from "../syntax/model.js";
import type { Parser } from "../syntax/parser.js";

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
    const ts = this.#ts;
    const byName = new Map<string, Range[]>();
    const pending: ts.Node[] = statements.toReversed();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (ts.isExpressionStatement(node)) {
        pending.push(node.expression);
      } else if (ts.isIfStatement(node)) {
        if (node.elseStatement) pending.push(node.elseStatement);
        pending.push(node.thenStatement);
      } else if (ts.isBlock(node)) {
        // A name that the block declares would mean something else outside it.
        if (node.statements.some((each) => this.#declares(each))) continue;
        for (const each of node.statements.toReversed()) pending.push(each);
      } else if (
        ts.isBinaryExpression(node) &&
        node.operatorToken.kind === ts.SyntaxKind.EqualsToken
      ) {
        pending.push(node.right);
        const owner = this.#ownerOf(node.left);
        if (!owner || !this.#canBeRepeated(node)) continue;
        const name = owner.text;
        if (!byName.has(name)) byName.set(name, []);
        byName.get(name)!.push({ start: owner.end, end: node.end });
      }
    }
    return byName;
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
    const pending: [node: ts.Node, isNested: boolean][] = [[assignment, false]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, isNested] = next;
      if (node.flags & ts.NodeFlags.ThisNodeHasError || ts.isDecorator(node)) return false;
      if (!isNested && (ts.isAwaitExpression(node) || ts.isYieldExpression(node))) return false;
      const nests = isNested || ts.isFunctionLike(node);
      ts.forEachChild(node, (child) => void pending.push([child, nests]));
    }
    return true;
  }
}
