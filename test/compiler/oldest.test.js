// The oldest TypeScript that the README claims.
import { join } from "node:path";
import { expect, test } from "vitest";
import { fixtures, fixtureSources } from "../support/fixtures.js";
import { root } from "../support/project.js";
import { CLEAN, oldestCommand, oldestTspc } from "./compilers.js";

test.each([
  { ...oldestTspc, type: "module" },
  { ...oldestCommand, type: "commonjs" },
])("$name compiles the samples as $type", async ({ project: create, type }) => {
  const files = { "package.json": { type }, ...fixtureSources("src/") };
  const project = create(files, { declaration: true, sourceMap: true });
  expect(await project.compile()).toMatchObject(CLEAN);
  const entries = fixtures.map(({ name }) => `out/${name}/main.js`);
  const { stdout, stderr } = await project.node(join(root, "test/core/run-each.js"), ...entries);
  expect(stderr.replaceAll("\0", "")).toBe("");
  expect(stdout.split("\0")).toEqual([...fixtures.map(({ expected }) => expected), ""]);
});
