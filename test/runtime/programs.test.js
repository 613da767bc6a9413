// Whole programs, in one build: the samples in the docs, and those in programs/.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as runtime from "fndeco/runtime";
import { beforeAll, expect, test } from "vitest";
import { installed, root } from "../support/project.js";
import { buildStrictly } from "./build.js";

const REFERENCE = ["runtime", "runtime-writing"];
const readPage = (name) => readFileSync(join(root, "docs", `${name}.md`), "utf8");

// The pages leave the import out after their first sample.
const imports = `import { ${Object.keys(runtime)}, type AnyFunction } from "fndeco/runtime";\n`;
const samples = [...REFERENCE, "from-python"].flatMap((page) =>
  [...readPage(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({
    name: `${page}-${index + 1}`,
    code: code.startsWith("import ") ? code : imports + code,
  })),
);

const folder = join(import.meta.dirname, "programs");
const read = (name) => readFileSync(join(folder, name), "utf8");
const programs = readdirSync(folder)
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({ name: file.slice(0, -".ts".length), code: read(file) }));

let project;
beforeAll(async () => {
  project = await buildStrictly(
    {
      "samples.js": samples.map(({ name }) => `import "./dist/${name}.js";\n`).join(""),
      ...Object.fromEntries(
        [...samples, ...programs].map(({ name, code }) => [`${name}.ts`, code]),
      ),
    },
    { compilerOptions: { types: ["node"] }, packages: { "@types/node": installed("@types/node") } },
  );
});

test("the reference names every export", () => {
  const reference = REFERENCE.map(readPage).join();
  expect(Object.keys(runtime).filter((name) => !reference.includes(`\`${name}`))).toEqual([]);
});

test("the samples in the reference and the guide run", async () => {
  const printed = [
    "area(2, 3) -> 6",
    "[Function: greet] Counter { count: 1 }",
    "1",
    "28",
    "2 items, something",
    "",
  ];
  expect(await project.node("samples.js")).toMatchObject({ status: 0, stdout: printed.join("\n") });
});

test.each(programs)("$name prints what it should", async ({ name }) => {
  expect(await project.node(`dist/${name}.js`)).toMatchObject({
    status: 0,
    stdout: read(`${name}.out`),
  });
});
