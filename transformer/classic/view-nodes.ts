import type ts from "typescript";
import type { Range } from "../text/range.js";

/** Among or under `nodes`, the innermost that holds a range, or the character at an offset. */
export function nodeAt(nodes: readonly ts.Node[], place: Range | number): ts.Node {
  const { start, end } = typeof place === "number" ? { start: place, end: place + 1 } : place;
  const ifHolding = (node: ts.Node) => (node.pos <= start && end <= node.end ? node : undefined);
  let node = nodes.find(ifHolding)!;
  for (let child; (child = node.forEachChild(ifHolding));) node = child;
  return node;
}
