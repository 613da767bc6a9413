import type ts from "typescript";
import type { Parser } from "./parser.js";

/** A node with its ancestors, for trees parsed without parent pointers. */
export interface Place<Node extends ts.Node = ts.Node> {
  node: Node;
  parent: Place | undefined;
}

/**
 * Each item of a tree, before its children and in their order. `below` gives the children to enter,
 * once the item has been handled. It keeps its own stack, since recursion would overflow: a long
 * chain of operators is as deep as it is long.
 */
export function* walk<Item>(
  roots: readonly Item[],
  below: (item: Item) => readonly Item[],
): Generator<Item, void> {
  const pending = roots.toReversed();
  while (pending.length > 0) {
    const item = pending.pop()!;
    yield item;
    const children = below(item);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
  }
}

export function childrenOf(ts: Parser, node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

/** `root` and the nodes below it, in source order. A node that `enters` rejects hides its children. */
export function walkNodes(
  ts: Parser,
  root: ts.Node,
  enters: (node: ts.Node) => boolean = () => true,
): Generator<ts.Node, void> {
  return walk([root], (node) => (enters(node) ? childrenOf(ts, node) : []));
}

/** Visits, in source order, the nodes whose text or leading comments hold an `@`. */
export function walkAtSigns(
  ts: Parser,
  sourceFile: ts.SourceFile,
  visit: (place: Place) => void,
): void {
  const { text } = sourceFile;
  let nextAt = text.indexOf("@");
  const holdsAt = ({ pos, end }: ts.Node): boolean => {
    if (nextAt >= 0 && nextAt < pos) nextAt = text.indexOf("@", pos);
    return nextAt >= 0 && nextAt < end;
  };
  const below = (parent: Place): Place[] =>
    holdsAt(parent.node) ? childrenOf(ts, parent.node).map((node) => ({ node, parent })) : [];
  for (const place of walk<Place>([{ node: sourceFile, parent: undefined }], below)) {
    if (holdsAt(place.node)) visit(place);
  }
}
