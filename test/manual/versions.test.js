// The manual's versions: the oldest come from the code's one table, and the tested ones from the toolchains.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  NEWEST_TYPESCRIPT,
  TESTED_VERSIONS,
} from "../../dist/transformer/project/tested-versions.js";
import { installed, root } from "../support/project.js";
import { PAGES, proseOf, read, tableUnder } from "./pages.js";

const TOOLS = Object.entries(TESTED_VERSIONS);
const rows = tableUnder("Versions", "support.md");

test("the table has every tool of the code's, with its oldest version", () => {
  expect(rows.map(([name, oldest]) => ({ name, oldest }))).toEqual(
    TOOLS.map(([, { name, oldest }]) => ({ name, oldest })),
  );
});

test("its newest TypeScript is the one past which the code warns", () => {
  const [, , tested] = rows.find(([name]) => name === "TypeScript");
  expect(tested.split(", ").at(-1)).toBe(NEWEST_TYPESCRIPT);
});

/** Each range such as "Vite 6.0 or later" or "TypeScript 5.6 to 6" that the code's table contradicts. */
function wrongRangesIn(text) {
  const prose = text.replace(/\s+/g, " ").replace(/\[|\]\([^)]*\)/g, "");
  return TOOLS.flatMap(([, { name, oldest }]) => {
    const range = RegExp(
      `\\b${name} (\\d[\\d.]*)(?: (?:or|and) later| to| and|,) ?(\\d[\\d.]*\\b)?`,
      "g",
    );
    return [...prose.matchAll(range)]
      .filter(([whole, , last]) => last || whole.includes("later"))
      .filter(([, first, last]) => {
        // TypeScript has two ranges, with 7.0 between them.
        if (name === "TypeScript") return first !== "7.1" && (first !== oldest || last >= "7");
        return first !== oldest;
      })
      .map(([whole]) => whole.trim());
  });
}

test("a wrong range is noticed", () => {
  const wrong = [
    "Vite 5.0 or later",
    "TypeScript 5.6 to 7",
    "TypeScript 5, 6",
    "TypeScript 5 and 6",
  ];
  expect(wrongRangesIn(`${wrong.join("; ")}; TypeScript 5.6 to 6`).sort()).toEqual(wrong.sort());
});

const NOT_FNDECOS = {
  // The linter runs on typescript-eslint's compiler. test/eslint/oldest.test.js tests this one.
  "docs/linting.md": ["TypeScript 5.0 or later"],
};

// The page on testing lists the versions that tests run on, which are no ranges.
test.each(PAGES.filter((page) => page !== "docs/testing.md"))(
  "the ranges in %s are the code's",
  (page) => {
    expect(wrongRangesIn(proseOf(page))).toEqual(NOT_FNDECOS[page] ?? []);
  },
);

test("Node's range is that of package.json", () => {
  const [older, newer] = JSON.parse(read("package.json")).engines.node.match(/[\d.]+/g);
  for (const page of ["README.md", "docs/support.md"]) {
    expect(read(page)).toContain(`needs Node ${older}, or ${newer} and later`);
  }
});

/** The versions of a package that the root and the toolchains ask for, also under an alias. */
function installedVersionsOf(name) {
  const manifestAt = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const toolchains = readdirSync(join(root, "test/toolchains"));
  return [undefined, ...toolchains].flatMap((toolchain) => {
    const owner = join(installed("", toolchain), "..");
    if (!existsSync(join(owner, "package-lock.json"))) return [];
    const { packages } = JSON.parse(readFileSync(join(owner, "package-lock.json"), "utf8"));
    const { dependencies, devDependencies, optionalDependencies } = manifestAt(owner);
    return Object.keys({ ...dependencies, ...devDependencies, ...optionalDependencies })
      .map((alias) => ({ name: alias, ...packages[`node_modules/${alias}`] }))
      .filter((locked) => locked.name === name)
      .map(({ version }) => version.replace(/\.\d+$/, ""));
  });
}

test.each([
  ...rows.map(([, , versions], index) => [
    TOOLS[index][0].replace(/^bun$/, "@oven/bun-linux-x64"),
    versions,
  ]),
  ...tableUnder("Tested beside them", "support.md"),
])("the tests have %s at %s", (name, versions) => {
  expect(installedVersionsOf(name)).toEqual(expect.arrayContaining(versions.split(", ")));
});
