import type ts from "typescript";
import { lastAtMost } from "../text/lines.js";
import type { Range } from "../text/range.js";
import type { Constant, Declaration, DecoratedFunction, Decorator } from "./model.js";
import { rangeOf, tokenStart, type Parser } from "./parser.js";
import type { RefusalKind } from "./refusals.js";
import type { Place } from "./walk.js";

type Statements = readonly ts.Statement[];
type DeclarationNode = Declaration["node"];

/** The statements of one function, and its names. */
interface Target extends Pick<DecoratedFunction, "identifier" | "functionName"> {
  nodes: DeclarationNode[];
}

/** Parentheses, `as`, `satisfies`, `<T>` or `!`, none of which changes the value inside. */
export function isTypeSyntax(ts: Parser, node: ts.Node): boolean {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isTypeAssertionExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

export function withoutTypeSyntax(ts: Parser, expression: ts.Expression): ts.Expression {
  let value = expression;
  while (isTypeSyntax(ts, value)) value = (value as ts.ParenthesizedExpression).expression;
  return value;
}

/** The function that an initializer holds, if that is what is there. */
export function functionValueOf(
  ts: Parser,
  initializer: ts.Expression | undefined,
): ts.ArrowFunction | ts.FunctionExpression | undefined {
  const value = initializer && withoutTypeSyntax(ts, initializer);
  return value && (ts.isArrowFunction(value) || ts.isFunctionExpression(value)) ? value : undefined;
}

export function readDecorator(
  ts: Parser,
  sourceFile: ts.SourceFile,
  node: ts.Decorator,
): Decorator {
  const { expression } = node;
  return {
    ...rangeOf(ts, node, sourceFile),
    expression: rangeOf(ts, expression, sourceFile),
    // `new A(f)` would construct, and `a?.b(f)` would quietly skip the decorator.
    needsParentheses: ts.isNewExpression(expression) || endsOptionalChain(ts, expression),
    isName: ts.isIdentifier(expression),
    node,
  };
}

function endsOptionalChain(ts: Parser, expression: ts.Expression): boolean {
  let end = expression;
  while (ts.isNonNullExpression(end) || ts.isExpressionWithTypeArguments(end)) end = end.expression;
  return (end.flags & ts.NodeFlags.OptionalChain) !== 0;
}

/** Reads one file's decorated statements into the model, or says why one is refused. */
export class FunctionReader {
  readonly #ts: Parser;
  readonly #sourceFile: ts.SourceFile;
  readonly #namesakes = new Map<Statements, Map<string, ts.Statement[]>>();

  constructor(ts: Parser, sourceFile: ts.SourceFile) {
    this.#ts = ts;
    this.#sourceFile = sourceFile;
  }

  /** Undefined for a node that is neither a function declaration nor a variable statement. */
  read({ node, parent }: Place): DecoratedFunction | RefusalKind | undefined {
    const ts = this.#ts;
    if (!ts.isFunctionDeclaration(node) && !ts.isVariableStatement(node)) return undefined;
    const { statements } = parent!.node as { statements?: Statements };
    if (!statements) return "notInStatementList";
    if (this.#has(node, ts.SyntaxKind.DeclareKeyword)) return "noBody";
    const target = ts.isFunctionDeclaration(node)
      ? this.#functionTarget(node, statements)
      : this.#constTarget(node);
    if (typeof target === "string") return target;

    const declarations = target.nodes.map((each) => this.#declaration(each));
    const implementation = declarations[declarations.length - 1];
    const { start, end } = implementation.name;
    return {
      kind: ts.isFunctionDeclaration(node) ? "function" : "const",
      start: declarations[0].start,
      end: implementation.end,
      name: this.#sourceFile.text.slice(start, end) || undefined,
      identifier: target.identifier,
      functionName: target.functionName,
      exported: this.#exportForm(implementation.node, parent!.node),
      isTopLevel: statements === this.#sourceFile.statements,
      constant: ts.isVariableStatement(node) ? this.#constant(node) : undefined,
      decorators: node
        .modifiers!.filter(ts.isDecorator)
        .map((each) => readDecorator(ts, this.#sourceFile, each)),
      declarations,
      implementation,
      withDecorators: declarations[target.nodes.indexOf(node)],
      siblings: statements,
    };
  }

  #constTarget(node: ts.VariableStatement): Target | RefusalKind {
    const ts = this.#ts;
    const list = node.declarationList;
    if (!this.#sourceFile.text.startsWith("const", this.#range(list).start)) return "notConst";
    if (list.declarations.length > 1) return "severalDeclarators";
    const declarator = list.declarations.at(0);
    const value = functionValueOf(ts, declarator?.initializer);
    if (!declarator || !value || !ts.isIdentifier(declarator.name)) return "notAFunction";
    const ownName = ts.isFunctionExpression(value) ? value.name : undefined;
    const identifier = declarator.name.text;
    return { nodes: [node], identifier, functionName: ownName?.text ?? identifier };
  }

  #constant({ declarationList }: ts.VariableStatement): Constant {
    const [{ type, initializer }] = declarationList.declarations;
    const { pos } = initializer!;
    return {
      annotation: type && { start: type.pos, end: type.end },
      equalsSign: { start: pos - "=".length, end: pos },
      value: this.#range(initializer!),
      hasOwnName: functionValueOf(this.#ts, initializer)!.name !== undefined,
    };
  }

  #functionTarget(node: ts.FunctionDeclaration, statements: Statements): Target | RefusalKind {
    const ts = this.#ts;
    const name = node.name?.text ?? "default";
    const namesakeAt = (index: number): ts.FunctionDeclaration | undefined => {
      const each: ts.Statement | undefined = statements[index];
      return each && ts.isFunctionDeclaration(each) && (each.name?.text ?? "default") === name
        ? each
        : undefined;
    };
    const isSignatureAt = (index: number): boolean => {
      const each = namesakeAt(index);
      return each !== undefined && !each.body;
    };

    let first = lastAtMost(statements.length, (index) => statements[index].pos, node.pos);
    let last = first;
    while (isSignatureAt(first - 1)) first--;
    while (isSignatureAt(last)) last++;
    if (!namesakeAt(last)) return "noBody";

    const nodes = statements.slice(first, last + 1) as ts.FunctionDeclaration[];
    const decoratedNodes = nodes.filter((each) => this.#has(each, ts.SyntaxKind.Decorator));
    if (decoratedNodes.length > 1 || (node !== nodes[0] && !node.body))
      return "scatteredOnOverloads";
    const namesakes = this.#namesakesIn(statements).get(name) ?? [];
    if (namesakes.some(ts.isModuleDeclaration)) return "mergedWithNamespace";
    if (namesakes.length > nodes.length) return "redeclared";
    return { nodes, identifier: node.name?.text, functionName: name };
  }

  /** The functions and namespaces of a statement list, by name. */
  #namesakesIn(statements: Statements): Map<string, ts.Statement[]> {
    const ts = this.#ts;
    let byName = this.#namesakes.get(statements);
    if (byName) return byName;
    this.#namesakes.set(statements, (byName = new Map()));
    for (const each of statements) {
      if (!ts.isFunctionDeclaration(each) && !ts.isModuleDeclaration(each)) continue;
      if (!each.name || !ts.isIdentifier(each.name)) continue;
      // `declare global` is a namespace named "global" to the parser.
      if (each.flags & ts.NodeFlags.GlobalAugmentation) continue;
      const group = byName.get(each.name.text);
      if (group) group.push(each);
      else byName.set(each.name.text, [each]);
    }
    return byName;
  }

  #declaration(node: DeclarationNode): Declaration {
    const ts = this.#ts;
    const exportKeywords: Range[] = [];
    let beforeKeyword = node.pos;
    for (const modifier of node.modifiers ?? []) {
      const { kind } = modifier;
      if (kind === ts.SyntaxKind.ExportKeyword || kind === ts.SyntaxKind.DefaultKeyword) {
        exportKeywords.push(this.#range(modifier));
      } else if (kind !== ts.SyntaxKind.Decorator) continue;
      beforeKeyword = modifier.end;
    }
    const nameNode = ts.isFunctionDeclaration(node)
      ? node.name
      : node.declarationList.declarations[0].name;
    const { type, parameters } = ts.isFunctionDeclaration(node)
      ? node
      : functionValueOf(ts, node.declarationList.declarations[0].initializer)!;
    return {
      ...this.#range(node),
      fullStart: node.pos,
      exportKeywords,
      keywordStart: this.#tokenStart(beforeKeyword),
      name: nameNode ? this.#range(nameNode) : this.#missingName(node as ts.FunctionDeclaration),
      hasReturnType: !!type,
      steersFlow:
        !!type && (ts.isTypePredicateNode(type) || type.kind === ts.SyntaxKind.NeverKeyword),
      hasUntypedParameter: parameters.some(
        (each) => !each.type && !(each.initializer && ts.isIdentifier(each.name)),
      ),
      node,
    };
  }

  #missingName(node: ts.FunctionDeclaration): Range {
    const keywordStart = this.#tokenStart(node.modifiers?.end ?? node.pos);
    const start = node.asteriskToken?.end ?? keywordStart + "function".length;
    return { start, end: start };
  }

  #exportForm(node: DeclarationNode, container: ts.Node): DecoratedFunction["exported"] {
    const ts = this.#ts;
    if (this.#has(node, ts.SyntaxKind.DefaultKeyword)) return "default";
    if (!this.#has(node, ts.SyntaxKind.ExportKeyword)) return "no";
    return ts.isModuleBlock(container) ? "namespace" : "named";
  }

  #has(node: DeclarationNode, kind: ts.SyntaxKind): boolean {
    return node.modifiers?.some((modifier) => modifier.kind === kind) ?? false;
  }

  #range(node: ts.Node): Range {
    return rangeOf(this.#ts, node, this.#sourceFile);
  }

  #tokenStart(position: number): number {
    return tokenStart(this.#ts, this.#sourceFile.text, position);
  }
}
