// Writes a section's tables into docs/performance.md, between the two comments that name it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";

export const PAGE = join(import.meta.dirname, "../docs/performance.md");

export function withTables(page, section, tables) {
  const [opening, closing] = [`<!-- bench ${section} -->`, `<!-- end of ${section} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`The page lacks ${opening} or ${closing}.`);
  return `${page.slice(0, start)}${opening}\n\n${tables.trim()}\n\n${page.slice(end)}`;
}

export async function writeTables(section, tables) {
  const page = withTables(readFileSync(PAGE, "utf8"), section, tables);
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
