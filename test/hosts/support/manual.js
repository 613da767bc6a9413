import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../support/project.js";

const pageOf = (name) => readFileSync(join(root, "docs", name), "utf8");

/** Every code block of docs/hosts.md, by the file name in its first line. */
export const snippets = Object.fromEntries(
  [...pageOf("hosts.md").matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, code]) => [
    code.match(/^\/\/ (.*)/)[1],
    code,
  ]),
);

/** The cells of each row of the table under a heading. */
export function tableUnder(heading, page = "hosts.md") {
  const section = pageOf(page)
    .split(/^## /m)
    .find((text) => text.startsWith(heading));
  const rows = section.match(/^\|.*\|$/gm).slice(2);
  return rows.map((row) =>
    row
      .slice(1, -1)
      .split("|")
      .map((cell) => cell.replace(/[`*]/g, "").trim()),
  );
}
