// Finds where a statement refers to names of the scope that it stands in.
import type ts from "typescript";
import type { Reference } from "./model.js";
import { startOf, type Parser } from "./parser.js";
import { childrenOf, walk, walkNodes } from "./walk.js";

interface Visit {
  node: ts.Node;
  parent: Visit | undefined;
  /** The wanted names that no scope in between declares again. */
  visible: (name: string) => boolean;
}

/** The references in `statement` to the names that `isWanted` accepts, in source order. */
export function referencesIn(
  ts: Parser,
  sourceFile: ts.SourceFile,
  statement: ts.Statement,
  isWanted: (name: string) => boolean,
): Reference[] {
  const references: Reference[] = [];
  const root: Visit = { node: statement, parent: undefined, visible: isWanted };
  for (const visit of walk([root], (each) => visitsBelow(ts, each))) {
    const { node, visible } = visit;
    if (!ts.isIdentifier(node)) continue;
    const role = visible(node.text) && roleOf(ts, visit);
    if (!role) continue;
    references.push({
      start: startOf(ts, node, sourceFile),
      end: node.end,
      name: node.text,
      role,
      isShorthand: (visit.parent!.node as { name?: ts.Node }).name === node,
      startsStatement: startsStatement(ts, visit),
    });
  }
  return references.sort((a, b) => a.start - b.start);
}

function visitsBelow(ts: Parser, parent: Visit): Visit[] {
  const { node, visible } = parent;
  if (ts.isIdentifier(node) || holdsOnlyTypes(ts, node)) return [];
  const hidden = new Set(namesDeclaredBy(ts, parent).filter(visible));
  const inside = hidden.size > 0 ? (name: string) => !hidden.has(name) && visible(name) : visible;
  return childrenOf(ts, node).map((child) => {
    // A method's computed name and its decorators are evaluated outside it.
    const isOutside = ts.isComputedPropertyName(child) || ts.isDecorator(child);
    return { node: child, parent, visible: isOutside ? visible : inside };
  });
}

function holdsOnlyTypes(ts: Parser, node: ts.Node): boolean {
  const Kind = ts.SyntaxKind;
  switch (node.kind) {
    case Kind.InterfaceDeclaration:
    case Kind.TypeAliasDeclaration:
    case Kind.ImportDeclaration:
    case Kind.ImportEqualsDeclaration:
      return true;
    case Kind.HeritageClause:
      return (node as ts.HeritageClause).token === Kind.ImplementsKeyword;
    default:
      return node.kind >= Kind.FirstTypeNode && node.kind <= Kind.LastTypeNode;
  }
}

/** Undefined for an identifier that is a label, a key or the name of a declaration. */
function roleOf(ts: Parser, visit: Visit): Reference["role"] | undefined {
  const Kind = ts.SyntaxKind;
  const node = visit.node as ts.Identifier;
  const parent = visit.parent!.node as ts.Node & Partial<Record<string, ts.Node>>;
  if (parent.kind === Kind.ExportSpecifier) return "export";
  if (parent.tagName === node) return /^[a-z]/.test(node.text) ? undefined : "tag";
  if (startsMemberTag(ts, visit)) return "tag";
  const isKey = parent.name === node && parent.kind !== Kind.ShorthandPropertyAssignment;
  if (isKey || [parent.label, parent.propertyName, parent.namespace].includes(node)) {
    return undefined;
  }
  if (isAssignedTo(ts, visit)) return "write";
  if (outermostStartingAt(visit, ts.isDecorator)) return "decorator";
  const isCalled = ts.isCallExpression(parent) && parent.expression === node;
  return isCalled && !parent.questionDotToken ? "call" : "read";
}

/** Whether it is the `a` of `<a.b.c>`. */
function startsMemberTag(ts: Parser, visit: Visit): boolean {
  let { node, parent } = visit;
  while (ts.isPropertyAccessExpression(parent!.node) && parent!.node.expression === node) {
    ({ node, parent } = parent!);
  }
  return (parent!.node as { tagName?: ts.Node }).tagName === node;
}

function isAssignedTo(ts: Parser, visit: Visit): boolean {
  const Kind = ts.SyntaxKind;
  for (let { node, parent } = visit; parent; { node, parent } = parent) {
    const around = parent.node;
    switch (around.kind) {
      case Kind.BinaryExpression: {
        const { left, operatorToken } = around as ts.BinaryExpression;
        const { kind } = operatorToken;
        return left === node && kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;
      }
      case Kind.PrefixUnaryExpression:
      case Kind.PostfixUnaryExpression: {
        const { operator } = around as ts.PrefixUnaryExpression;
        return operator === Kind.PlusPlusToken || operator === Kind.MinusMinusToken;
      }
      case Kind.ForInStatement:
      case Kind.ForOfStatement:
        return (around as ts.ForInOrOfStatement).initializer === node;
      case Kind.ShorthandPropertyAssignment:
        if ((around as ts.ShorthandPropertyAssignment).name !== node) return false;
        continue;
      // What may stand between a name and the `=` that assigns to it.
      case Kind.ParenthesizedExpression:
      case Kind.AsExpression:
      case Kind.SatisfiesExpression:
      case Kind.TypeAssertionExpression:
      case Kind.NonNullExpression:
      case Kind.ArrayLiteralExpression:
      case Kind.ObjectLiteralExpression:
      case Kind.PropertyAssignment:
      case Kind.SpreadElement:
      case Kind.SpreadAssignment:
        continue;
      default:
        return false;
    }
  }
  return false;
}

/** The node around all that starts at the visited one, if it passes `test`. */
function outermostStartingAt(visit: Visit, test: (node: ts.Node) => boolean): Visit | undefined {
  let around = visit.parent;
  while (around && !test(around.node) && around.node.pos === visit.node.pos) around = around.parent;
  return around && test(around.node) ? around : undefined;
}

function startsStatement(ts: Parser, visit: Visit): boolean {
  const statement = outermostStartingAt(visit, ts.isExpressionStatement);
  if (statement?.node.pos !== visit.node.pos) return false;
  return !statement.parent || "statements" in statement.parent.node;
}

/** The names that a node declares for what is inside it. */
function namesDeclaredBy(ts: Parser, { node, parent }: Visit): string[] {
  const Kind = ts.SyntaxKind;
  const named = (...declarations: readonly ts.Node[]): string[] => boundNames(ts, declarations);
  switch (node.kind) {
    case Kind.Block:
    case Kind.ModuleBlock: {
      const owner = parent?.node.kind;
      const holdsVariables =
        owner === Kind.ModuleDeclaration ||
        owner === Kind.ClassStaticBlockDeclaration ||
        ts.isFunctionLike(parent?.node);
      const { statements } = node as ts.Block;
      return boundNames(ts, [...statements, ...(holdsVariables ? varListsIn(ts, node) : [])]);
    }
    case Kind.CaseBlock:
      return (node as ts.CaseBlock).clauses.flatMap((each) => boundNames(ts, each.statements));
    case Kind.ForStatement:
    case Kind.ForInStatement:
    case Kind.ForOfStatement: {
      const { initializer } = node as ts.ForStatement;
      return initializer?.kind === Kind.VariableDeclarationList ? named(initializer) : [];
    }
    case Kind.CatchClause: {
      const { variableDeclaration } = node as ts.CatchClause;
      return variableDeclaration ? named(variableDeclaration) : [];
    }
    case Kind.EnumDeclaration:
      return boundNames(ts, (node as ts.EnumDeclaration).members);
    case Kind.ClassExpression:
      return named(node);
    case Kind.FunctionExpression:
      return named(node, ...(node as ts.FunctionExpression).parameters);
    default:
      return ts.isFunctionLike(node) ? boundNames(ts, node.parameters) : [];
  }
}

function boundNames(ts: Parser, declarations: readonly ts.Node[]): string[] {
  return declarations.flatMap((node): string[] => {
    if (holdsOnlyTypes(ts, node)) return [];
    if (ts.isVariableStatement(node)) return boundNames(ts, node.declarationList.declarations);
    const { name, declarations: list } = node as { name?: ts.Node; declarations?: ts.Node[] };
    if (list) return boundNames(ts, list);
    if (!name) return [];
    if (ts.isIdentifier(name)) return [name.text];
    return boundNames(ts, (name as { elements?: ts.Node[] }).elements ?? []);
  });
}

/** The `var` declarations that belong to a function's body, however deep its blocks. */
function varListsIn(ts: Parser, body: ts.Node): ts.Node[] {
  const { FirstStatement, LastStatement, Block, CaseBlock, VariableDeclarationList } =
    ts.SyntaxKind;
  const { CaseClause, DefaultClause, CatchClause } = ts.SyntaxKind;
  const containers = [Block, CaseBlock, CaseClause, DefaultClause, CatchClause];
  const holdsStatements = (node: ts.Node): boolean =>
    node === body ||
    (node.kind >= FirstStatement && node.kind <= LastStatement) ||
    containers.includes(node.kind);
  return [...walkNodes(ts, body, holdsStatements)].filter(
    ({ kind, flags }) => kind === VariableDeclarationList && !(flags & ts.NodeFlags.BlockScoped),
  );
}
