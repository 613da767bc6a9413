// The benchmark's figures are no test, but its way into the docs is.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PAGE, withTables } from "../bench/page.js";
import { root } from "./support/project.js";

const page = readFileSync(PAGE, "utf8");
const { stderr } = spawnSync(process.execPath, [join(root, "bench/index.js"), "none"]);
const sections = /There are: (.*)/.exec(stderr)[1].split(", ");

test.each(sections)("the tables of %s go under the heading that names it", (section) => {
  const renewed = withTables(withTables(page, section, "| older |"), section, "| newer |");
  const [part] = renewed.split(/^#+ /m).filter((each) => each.includes("| newer |"));
  expect(part).toContain(`Section \`${section}\``);
  expect(renewed).not.toContain("| older |");
  expect(renewed.match(/^(?:#|<!--).*/gm)).toEqual(page.match(/^(?:#|<!--).*/gm));
});
