import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { createProject, installed, root } from "./support/project.js";

const recipes = join(root, "examples", "recipes");
const names = readdirSync(recipes)
  .filter((file) => file.endsWith(".ts"))
  .map((file) => basename(file, ".ts"));

let project;
let build;

beforeAll(async () => {
  project = createProject();
  const tspc = join(installed("ts-patch"), "bin/tspc.js");
  build = await project.node(tspc, "--project", recipes, "--outDir", project.path("dist"));
});

test("the recipes compile under strict, in one build", () => {
  expect(build).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test.each(names)("%s prints what its .out file says", async (name) => {
  const stdout = readFileSync(join(recipes, `${name}.out`), "utf8");
  expect(await project.node(`dist/${name}.js`)).toMatchObject({ status: 0, stdout, stderr: "" });
});

test("the guide links to every recipe, and to no other", () => {
  const guide = readFileSync(join(root, "docs", "recipes.md"), "utf8");
  const linked = [...guide.matchAll(/\(\.\.\/examples\/recipes\/([\w-]+)\.ts\)/g)];
  expect(linked.map(([, name]) => name).sort()).toEqual(names.toSorted());
});
