// Pairs the nodes that rules see with those of the types view. Both views hold the original's code,
// so two nodes are the same if they are of one kind and come from one place.
import type TS from "typescript";
import type { MappedText } from "../../../transformer/text/mapped-text.js";
import type { TypesView } from "../../../transformer/views/types-view.js";
import { ts, type Node, type ParseResult, type Services } from "./host.js";
import type { LintView } from "../../../transformer/views/lint-view.js";
import { decoratedFunctionsOf } from "./tree.js";

export function nodeMaps(
  { ast, services: plain }: ParseResult,
  plainView: LintView,
  file: TS.SourceFile,
  typesView: TypesView,
): Omit<Services, "program"> {
  const plainFile = plain.esTreeNodeToTSNodeMap.get(ast) as TS.SourceFile;
  const typedByPlace = byPlace(file, typesView.mapped);
  const plainByPlace = byPlace(plainFile, plainView.mapped);
  const declarations = new Map(
    decoratedFunctionsOf(ast).map(({ source, node }) => [source.start, node]),
  );

  const toTyped = (node: Node): TS.Node | undefined => {
    const plainNode = plain.esTreeNodeToTSNodeMap.get(node);
    if (plainNode) return typedByPlace.get(placeOf(plainNode, plainView.mapped)) ?? plainNode;
    // A decorator stands for the call that applies it.
    const { expression } = node as { expression?: Node };
    return expression && ts.findAncestor(toTyped(expression)?.parent, ts.isCallExpression);
  };
  const toLinted = (node: TS.Node): Node | undefined => {
    if (node.getSourceFile() !== file) return undefined;
    const plainNode = plainByPlace.get(placeOf(node, typesView.mapped));
    if (plainNode) return plain.tsNodeToESTreeNodeMap.get(plainNode);
    // Generated code, such as the declaration of the decorated binding, stands for its function.
    const owner = typesView.functions.findLast(
      ({ start, end }) => start < node.end && node.end <= end,
    );
    return owner && declarations.get(owner.source.start);
  };
  return {
    esTreeNodeToTSNodeMap: { get: toTyped, has: (node) => toTyped(node) !== undefined },
    tsNodeToESTreeNodeMap: { get: toLinted, has: (node) => toLinted(node) !== undefined },
  };
}

function byPlace(file: TS.SourceFile, mapped: MappedText): Map<string | undefined, TS.Node> {
  const nodes = new Map<string | undefined, TS.Node>();
  const pending: TS.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const place = placeOf(node, mapped);
    if (place) nodes.set(place, node);
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return nodes;
}

/** Undefined for a generated node. */
function placeOf(node: TS.Node, mapped: MappedText): string | undefined {
  if (ts.isSourceFile(node)) return "file";
  const originals = identifyingOffsets(node).map((offset) => mapped.verbatimAt(offset));
  return originals.includes(undefined) ? undefined : [kindOf(node), ...originals].join();
}

/** A declaration that its decorators type is an expression in the types view. */
function kindOf(node: TS.Node): TS.SyntaxKind {
  return ts.isFunctionExpression(node) ? ts.SyntaxKind.FunctionDeclaration : node.kind;
}

/** Characters that tell a node from others of its kind, and that neither view rewrites. */
function identifyingOffsets(node: TS.Node): number[] {
  if (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node))
    return [node.parameters.pos - 1];
  if (ts.isVariableStatement(node)) return identifyingOffsets(node.declarationList);
  if (ts.isVariableDeclarationList(node)) return [(node.declarations.at(0) ?? node).getStart()];
  if (ts.isVariableDeclaration(node)) return [node.getStart()];
  if (ts.isIdentifier(node) || ts.isCaseOrDefaultClause(node)) return [node.getStart()];
  return [node.getStart(), node.end - 1];
}
