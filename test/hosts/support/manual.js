import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../support/project.js";

const page = readFileSync(join(root, "docs/hosts.md"), "utf8");

/** Every code block of docs/hosts.md, by the file name in its first line. */
export const snippets = Object.fromEntries(
  [...page.matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, code]) => [
    code.match(/^\/\/ (.*)/)[1],
    code,
  ]),
);

/** The cells of each row of the table under a heading. */
export function tableUnder(heading) {
  const section = page.split(/^## /m).find((text) => text.startsWith(heading));
  const rows = section.match(/^\|.*\|$/gm).slice(2);
  return rows.map((row) =>
    row
      .slice(1, -1)
      .split("|")
      .map((cell) => cell.replace(/[`*]/g, "").trim()),
  );
}
