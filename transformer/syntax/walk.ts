import type ts from "typescript";
import type { Parser } from "./parser.js";

/** A node with its ancestors, for trees parsed without parent pointers. */
export interface Place<Node extends ts.Node = ts.Node> {
  node: Node;
  parent: Place | undefined;
}

/**
 * Visits, in source order, the nodes whose text or leading comments hold an `@`.
 * It keeps its own stack: a long chain of operators is as deep as it is long.
 */
export function walkAtSigns(
  ts: Parser,
  sourceFile: ts.SourceFile,
  visit: (place: Place) => void,
): void {
  const { text } = sourceFile;
  const pending: Place[] = [{ node: sourceFile, parent: undefined }];
  let nextAt = text.indexOf("@");
  for (let place = pending.pop(); place && nextAt >= 0; place = pending.pop()) {
    const { node } = place;
    if (nextAt < node.pos) nextAt = text.indexOf("@", node.pos);
    if (nextAt < 0 || nextAt >= node.end) continue;
    visit(place);
    const children: Place[] = [];
    const parent = place;
    ts.forEachChild(node, (child) => void children.push({ node: child, parent }));
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
  }
}
