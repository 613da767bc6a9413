import type ts from "typescript";
import type { Range } from "../../../transformer/text/range.js";

/** A span of a file, in its view or in its original. */
export type Place = Pick<ts.DocumentSpan, "fileName" | "textSpan" | "contextSpan">;

export function toRange({ start, length }: ts.TextSpan): Range {
  return { start, end: start + length };
}

export function toSpan({ start, end }: Range): ts.TextSpan {
  return { start, length: end - start };
}

/** Counts both ends in, as for a cursor. */
export function touches({ start, end }: Range, position: number): boolean {
  return start <= position && position <= end;
}

export function covers(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

export function placeKey({ fileName, textSpan }: Place): string {
  return `${textSpan.start} ${textSpan.length} ${fileName}`;
}

/** Keeps the first item for each key. One place in the original can be several in the view. */
export function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  const seen = new Set<unknown>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

/** The items that share a key, in the order in which the keys first come. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
