import { LeftToUser } from "../need.js";
import type { Layout, List } from "./layout.js";

/** Adds a quoted string at one end of a list, or moves it there. */
export function placeIn(layout: Layout, list: List, item: string, place: "first" | "last"): void {
  const texts = list.items.map(({ start, end }) => layout.text.slice(start, end));
  const bare = (text: string) => text.replace(/^(["'`])(.*)\1$/, "$2");
  const index = texts.findIndex((text) => bare(text) === bare(item));
  if (index < 0) return place === "first" ? layout.prepend(list, item) : layout.append(list, item);
  if (index === (place === "first" ? 0 : texts.length - 1)) return;

  const starts = [list.start, ...list.items.map(({ end }) => end)];
  const gaps = starts.map((start, at) =>
    layout.text.slice(start, list.items[at]?.start ?? list.end),
  );
  if (gaps.some((gap) => /[#/]/.test(gap))) {
    const reason = `${item} must come ${place}, and moving it would misplace a comment`;
    throw LeftToUser.at(layout.text, list.items[index].start, reason);
  }
  const [moved] = texts.splice(index, 1);
  const ordered = place === "first" ? [moved, ...texts] : [...texts, moved];
  list.items.forEach((range, at) => layout.replace(range, ordered[at]));
}
