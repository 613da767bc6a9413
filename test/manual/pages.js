// The manual's pages, as text, prose and code blocks.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/project.js";

/** Paths from the root of the repository. */
export const PAGES = [
  "README.md",
  ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`),
].filter((path) => path.endsWith(".md"));

export const read = (path) => readFileSync(join(root, path), "utf8");

const FENCED = /^( *)(`{3,}|~{3,})(.*)\n([^]*?)^ *\2$/gm;

/** Every fenced block. `fileName` is what a first line such as `// vite.config.js` gives. */
export function blocksOf(page, text = read(page)) {
  return [...text.matchAll(FENCED)].map(({ 1: indent, 3: language, 4: body, index }) => {
    const code = body.replace(RegExp(`^${indent}`, "gm"), "");
    const line = text.slice(0, index).split("\n").length;
    return { page, line, language, code, fileName: /^\/\/ (\S+\.\w+)\n/.exec(code)?.[1] };
  });
}

/** A page without its code blocks. */
export const proseOf = (page) => read(page).replace(FENCED, "");

/** The cells of each row of the table under a second-level heading of a page in docs/. */
export function tableUnder(heading, page) {
  const section = read(`docs/${page}`)
    .split(/^## /m)
    .find((text) => text.startsWith(`${heading}\n`));
  const rows = section.match(/^\|.*\|$/gm).slice(2);
  return rows.map((row) =>
    row
      .slice(1, -1)
      .split("|")
      .map((cell) => cell.replace(/[`*]/g, "").trim()),
  );
}
