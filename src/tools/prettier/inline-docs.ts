// Prettier prints a function with the parentheses, comments and indentation around it, and has no
// hook for text inside those. So we find the place in what it has printed.
import type { Doc } from "prettier";
import { walk } from "../../../transformer/syntax/walk.js";
import type { Node } from "./nodes.js";

/** The function as `print` gives it, with `head` directly before its first token. */
export function withHead(node: Node & { async?: boolean }, head: Doc, print: () => Doc): Doc {
  // The keyword marks the place (Prettier 3.0 to 3.10, plugins/estree.js).
  const keyword = "async ";
  const { async } = node;
  let doc: Doc;
  try {
    node.async = true;
    doc = print();
  } finally {
    node.async = async;
  }
  for (const { list, index } of textsOf(doc)) {
    if (list[index] !== keyword) continue;
    list[index] = [head, async ? keyword : ""];
    return doc;
  }
  throw new Error("fndeco cannot print an inline decorator with this version of Prettier.");
}

/** Under `semi: false` Prettier guards an arrow's opening parenthesis, which now follows an `@`. */
export function withoutLeadingSemicolon(doc: Doc): Doc {
  const [first] = textsOf(doc);
  if (first.list[first.index] === ";") first.list[first.index] = "";
  return doc;
}

interface Slot {
  list: Doc[];
  index: number;
}

/** Where each text that is not empty stands, in the order of printing. */
function* textsOf(doc: Doc): Generator<Slot> {
  const below = ({ list, index }: Slot): Slot[] => {
    let part = list[index];
    while (typeof part === "object" && "contents" in part) part = part.contents;
    return Array.isArray(part) ? part.map((_, at) => ({ list: part, index: at })) : [];
  };
  for (const slot of walk([{ list: [doc], index: 0 }], below)) {
    if (typeof slot.list[slot.index] === "string" && slot.list[slot.index]) yield slot;
  }
}
