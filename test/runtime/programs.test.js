// The whole programs in programs/, in one build.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as runtime from "fndeco/runtime";
import { beforeAll, expect, test } from "vitest";
import { installed, root } from "../support/project.js";
import { buildStrictly } from "./build.js";

const REFERENCE = ["runtime", "runtime-writing"];
const readPage = (name) => readFileSync(join(root, "docs", `${name}.md`), "utf8");

const folder = join(import.meta.dirname, "programs");
const read = (name) => readFileSync(join(folder, name), "utf8");
const programs = readdirSync(folder)
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({ name: file.slice(0, -".ts".length), code: read(file) }));

let project;
beforeAll(async () => {
  project = await buildStrictly(
    Object.fromEntries(programs.map(({ name, code }) => [`${name}.ts`, code])),
    { compilerOptions: { types: ["node"] }, packages: { "@types/node": installed("@types/node") } },
  );
});

test("the reference names every export", () => {
  const reference = REFERENCE.map(readPage).join();
  expect(Object.keys(runtime).filter((name) => !reference.includes(`\`${name}`))).toEqual([]);
});

test.each(programs)("$name prints what it should", async ({ name }) => {
  expect(await project.node(`dist/${name}.js`)).toMatchObject({
    status: 0,
    stdout: read(`${name}.out`),
  });
});
