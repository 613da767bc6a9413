// Pairs the nodes that rules see with those of the types view. Both views hold the original's code,
// so two nodes are the same if they are of one kind and come from one place.
import type TS from "typescript";
import { walkNodes } from "../../../transformer/syntax/walk.js";
import type { InlineFunction } from "../../../transformer/syntax/model.js";
import type { MappedText } from "../../../transformer/text/mapped-text.js";
import type { TypesView } from "../../../transformer/views/types-view.js";
import { ts, type Node, type ParseResult, type Services } from "./host.js";
import type { LintView } from "../../../transformer/views/lint-view.js";
import { DECORATOR, decoratedFunctionsOf } from "./tree.js";

export function nodeMaps(
  { ast, services: plain }: ParseResult,
  plainView: LintView,
  file: TS.SourceFile,
  typesView: TypesView,
): Omit<Services, "program"> {
  const typed = new Places(
    file,
    typesView.mapped,
    typesView.inline.map(({ source }) => source),
  );
  const plainFile = plain.esTreeNodeToTSNodeMap.get(ast) as TS.SourceFile;
  const untyped = new Places(plainFile, plainView.mapped, plainView.scan.inline);
  const functions = decoratedFunctionsOf(ast);
  const decorated = new Map(functions.map(({ source, node }) => [source.start, node]));
  const methods = new Set(
    functions.flatMap(({ source, node }) => (source.kind === "method" ? node : [])),
  );
  const viewed = [...typesView.functions, ...typesView.inline].sort((a, b) => a.start - b.start);

  const toTyped = (node: Node): TS.Node | undefined => {
    if (node.type === DECORATOR) {
      // A decorator stands for the call that applies it.
      const { expression } = node as Node & { expression: Node };
      return ts.findAncestor(toTyped(expression)?.parent, ts.isCallExpression);
    }
    const plainNode = plain.esTreeNodeToTSNodeMap.get(node);
    const typedNode = plainNode && typed.nodeAt(untyped.placeOf(plainNode));
    // In the types view a decorated method is a property, with the function in its value.
    if (methods.has(node)) return ts.findAncestor(typedNode, ts.isPropertyAssignment) ?? plainNode;
    return typedNode ?? plainNode;
  };
  const toLinted = (node: TS.Node): Node | undefined => {
    if (node.getSourceFile() !== file) return undefined;
    const plainNode = untyped.nodeAt(typed.placeOf(node));
    const linted = plainNode && plain.tsNodeToESTreeNodeMap.get(plainNode);
    if (linted && methods.has(linted)) return (linted as Node & { value: Node }).value;
    if (plainNode) return linted;
    // Generated code, such as the declaration of the decorated binding, stands for its function.
    const owner = viewed.findLast(({ start, end }) => start < node.end && node.end <= end);
    return owner && decorated.get(owner.source.start);
  };
  return {
    esTreeNodeToTSNodeMap: { get: toTyped, has: (node) => toTyped(node) !== undefined },
    tsNodeToESTreeNodeMap: { get: toLinted, has: (node) => toLinted(node) !== undefined },
  };
}

/** A view's nodes by where they come from in the original. */
class Places {
  readonly #mapped: MappedText;
  readonly #nodes = new Map<string | undefined, TS.Node>();
  /** By the start of each decorator, where the code that is generated for it is anchored. */
  readonly #inline: Map<number, InlineFunction>;

  constructor(file: TS.SourceFile, mapped: MappedText, inline: readonly InlineFunction[]) {
    this.#mapped = mapped;
    this.#inline = new Map(
      inline.flatMap((each) => each.decorators.map(({ start }) => [start, each])),
    );
    for (const node of walkNodes(ts, file)) {
      const place = this.placeOf(node);
      if (place) this.#nodes.set(place, node);
    }
  }

  nodeAt(place: string | undefined): TS.Node | undefined {
    return this.#nodes.get(place);
  }

  /** Undefined for a generated node. */
  placeOf(node: TS.Node): string | undefined {
    if (ts.isSourceFile(node)) return "file";
    const offsets = identifyingOffsets(node);
    const [first, last] = offsets.map((offset) => this.#mapped.verbatimAt(offset));
    if (offsets.length === 1) return first === undefined ? undefined : `${kindOf(node)},${first}`;

    // The user's code may start or end with an inline function, and so with the calls around it.
    const [opened, closed] = offsets.map((offset) =>
      this.#inline.get(this.#mapped.segmentAt(offset).original.start),
    );
    const start = first ?? opened?.decorators[0].expression.start;
    const end = last ?? (closed && closed.end - 1);
    if (start === undefined || end === undefined) return undefined;
    const isCall = last === undefined && start === closed!.decorators[0].expression.start;
    return isCall && ts.isExpression(node) ? undefined : `${kindOf(node)},${start},${end}`;
  }
}

/** A declaration that its decorators type is an expression in the types view, and so is a method. */
function kindOf(node: TS.Node): TS.SyntaxKind {
  return isNonArrowFunction(node) ? ts.SyntaxKind.FunctionDeclaration : node.kind;
}

function isNonArrowFunction(node: TS.Node): node is TS.FunctionLikeDeclaration {
  return (
    ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isMethodDeclaration(node)
  );
}

/** Characters that tell a node from others of its kind, and that neither view rewrites. */
function identifyingOffsets(node: TS.Node): number[] {
  if (isNonArrowFunction(node)) return [node.parameters.pos - 1];
  if (ts.isVariableStatement(node)) return identifyingOffsets(node.declarationList);
  if (ts.isVariableDeclarationList(node)) return [(node.declarations.at(0) ?? node).getStart()];
  if (ts.isVariableDeclaration(node)) return [node.getStart()];
  if (ts.isIdentifier(node) || ts.isCaseOrDefaultClause(node)) return [node.getStart()];
  return [node.getStart(), node.end - 1];
}
