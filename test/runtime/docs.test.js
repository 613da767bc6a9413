import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as runtime from "fndeco/runtime";
import { expect, test } from "vitest";
import { createProject, installed, root } from "../support/project.js";

const compilerOptions = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  skipLibCheck: true,
  outDir: "dist",
  plugins: [{ transform: "fndeco/transformer", transformProgram: true }],
};

const readPage = (name) => readFileSync(join(root, "docs", `${name}.md`), "utf8");

test("the reference names every export", () => {
  const reference = readPage("runtime");
  expect(Object.keys(runtime).filter((name) => !reference.includes(`\`${name}`))).toEqual([]);
});

test("the samples in the reference and the guide compile and run", async () => {
  // The pages leave the import out after their first sample.
  const imports = `import { ${Object.keys(runtime)}, type AnyFunction } from "fndeco/runtime";\n`;
  const samples = ["runtime", "from-python"].flatMap((page) =>
    [...readPage(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({
      name: `${page}-${index + 1}`,
      code: code.startsWith("import ") ? code : imports + code,
    })),
  );
  const project = createProject({
    "tsconfig.json": { compilerOptions },
    "all.js": samples.map(({ name }) => `import "./dist/${name}.js";\n`).join(""),
    ...Object.fromEntries(samples.map(({ name, code }) => [`${name}.ts`, code])),
  });

  const build = await project.node(join(installed("ts-patch"), "bin/tspc.js"));
  expect(build).toMatchObject({ status: 0, stdout: "" });
  const printed = ["area(2, 3) -> 6", "[Function: greet] Counter { count: 1 }", "1", "28", ""];
  expect(await project.node("all.js")).toMatchObject({ status: 0, stdout: printed.join("\n") });
});
