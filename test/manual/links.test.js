import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/project.js";
import { PAGES, proseOf, read } from "./pages.js";

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

/** Where a page's links lead in the repository, as `path` or `path#anchor` from its root. */
const linksOf = (page) =>
  [
    ...proseOf(page)
      .replace(/`[^`]+`/g, "")
      .matchAll(/\]\((?!https?:)([^)]+)\)/g),
  ].map(([, target]) =>
    target.startsWith("#") ? page + target : posix.join(posix.dirname(page), target),
  );

function isBroken(link) {
  const [path, anchor] = link.split("#");
  return (
    !existsSync(join(root, path)) || (anchor !== undefined && !anchorsOf(path).includes(anchor))
  );
}

test("a missing page or anchor counts as broken", () => {
  const links = ["docs/start.md#install", "docs/start.md#none", "docs/none.md"];
  expect(links.map(isBroken)).toEqual([false, true, true]);
});

test.each([...PAGES, "CONTRIBUTING.md"])("the links of %s lead somewhere", (page) => {
  expect(linksOf(page).length).toBeGreaterThan(0);
  expect(linksOf(page).filter(isBroken)).toEqual([]);
});

test("the README links to every page", () => {
  const linked = ["README.md", ...linksOf("README.md").map((link) => link.split("#")[0])];
  expect(PAGES.filter((page) => !linked.includes(page))).toEqual([]);
});

test("every page that a message or a comment names exists", () => {
  const sources = ["src", "transformer", "scripts"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => /\.[cm]?[jt]s$/.test(name))
      .map((name) => join(folder, name)),
  );
  const named = [...sources, "CONTRIBUTING.md"].flatMap((source) =>
    (read(source).match(/\bdocs\/[\w-]+\.md(#[\w-]+)?/g) ?? []).map((link) => ({ source, link })),
  );
  expect(named.map(({ link }) => link)).toContain("docs/hosts.md");
  expect(named.filter(({ link }) => isBroken(link))).toEqual([]);
});
