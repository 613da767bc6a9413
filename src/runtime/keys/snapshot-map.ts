import { sameValueZero } from "../values.js";
import type { Items } from "./key.js";

interface TreeNode<Value> {
  /** The items that all snapshots below this node have next. */
  run: Items;
  /** By the first item of their run. A leaf has none, any other node at least two. */
  children: Map<unknown, TreeNode<Value>> | undefined;
  value: Value | undefined;
}

/**
 * A map with snapshots for keys, as a radix tree. There is no hash that chosen inputs could make
 * collide, and an entry costs at most two nodes however long its key is.
 */
export class SnapshotMap<Value> {
  #root: TreeNode<Value> | undefined;

  get(key: Items): Value | undefined {
    let node = this.#root;
    let position = 0;
    while (node && matchLength(node.run, key, position) === node.run.length) {
      if (!node.children) return node.value;
      position += node.run.length;
      node = node.children.get(key[position]);
    }
    return undefined;
  }

  /** `key` must not be in the map. */
  add(key: Items, value: Value): void {
    const leafFrom = (start: number) => ({ run: key.slice(start), children: undefined, value });
    if (!this.#root) {
      this.#root = leafFrom(0);
      return;
    }
    let position = 0;
    for (let node = this.#root; ;) {
      const matched = matchLength(node.run, key, position);
      if (matched < node.run.length) split(node, matched);
      position += matched;
      const child = node.children!.get(key[position]);
      if (!child) {
        node.children!.set(key[position], leafFrom(position));
        return;
      }
      node = child;
    }
  }

  /** `key` must be in the map. */
  delete(key: Items): void {
    let parent;
    let position = 0;
    for (let node = this.#root!; node.children; node = node.children.get(key[position])!) {
      parent = node;
      position += node.run.length;
    }
    if (!parent) {
      this.#root = undefined;
      return;
    }
    const siblings = parent.children!;
    siblings.delete(key[position]);
    if (siblings.size === 1) {
      const [only] = siblings.values();
      parent.run = parent.run.concat(only.run);
      parent.children = only.children;
      parent.value = only.value;
    }
  }
}

function matchLength(run: Items, key: Items, position: number): number {
  let length = 0;
  while (length < run.length && sameValueZero(run[length], key[position + length])) length++;
  return length;
}

/** Moves all after the first `length` items of the run into a child. */
function split<Value>(node: TreeNode<Value>, length: number): void {
  const tail = { run: node.run.slice(length), children: node.children, value: node.value };
  node.run = node.run.slice(0, length);
  node.children = new Map([[tail.run[0], tail]]);
  node.value = undefined;
}
