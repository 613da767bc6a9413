// fndeco/runtime by its name, from both kinds of module. Jest and Bun have their own files.
import * as esbuild from "esbuild";
import { rolldown } from "rolldown";
import { beforeAll, describe, expect, test } from "vitest";
import * as runtime from "../../dist/src/runtime/index.js";
import { createProject, installed } from "../support/project.js";

const USE = `import "fndeco/required";
import { memoize, Mutex } from "fndeco/runtime";
export const twice = memoize((n: number) => n * 2);
export const mutex = new Mutex();
// @ts-expect-error
twice("1");`;

let project;
beforeAll(() => {
  project = createProject({
    "required.cjs": 'module.exports = require("fndeco/runtime");',
    "both.js": `import * as imported from "fndeco/runtime";
      import required from "./required.cjs";
      console.log(Object.keys(imported).filter((name) => imported[name] === required[name]).sort().join());`,
    "one.js": 'export { ensure } from "fndeco/runtime";',
    "use.cts": USE,
    "use.mts": `${USE}\nimport { mutex as other } from "./use.cjs";\nexport const same: Mutex = other;`,
  });
});

const ALL_AGREE = `${Object.keys(runtime).sort().join()}\n`;

test("Node has one copy", async () => {
  expect(await project.node("both.js")).toMatchObject({ stdout: ALL_AGREE, stderr: "" });
});

const byEsbuild = (options) => async (entry) => {
  const common = { entryPoints: [entry], bundle: true, write: false, format: "esm" };
  return (await esbuild.build({ ...common, ...options })).outputFiles[0].text;
};
const bundlers = {
  "esbuild for browsers": byEsbuild({}),
  "esbuild with the user's conditions": byEsbuild({ platform: "node", conditions: ["mine"] }),
  async Rolldown(input) {
    return (await (await rolldown({ input })).generate({})).output[0].code;
  },
};

describe.each(Object.entries(bundlers))("%s", (_, bundle) => {
  test("has one copy", async () => {
    project.write({ "bundle.js": await bundle(project.path("both.js")) });
    expect((await project.node("bundle.js")).stdout).toBe(ALL_AGREE);
  });

  test("leaves out what is not imported", async () => {
    const code = await bundle(project.path("one.js"));
    expect(code).toContain("EnsureError");
    expect(code).not.toContain("RateLimitError");
  });
});

test.each([
  ["commonjs", "use.cts"],
  ["node16", "use.mts"],
])("TypeScript 5.9 has its types under module: %s", async (module, file) => {
  const tsc = installed("typescript/lib/tsc.js", "typescript-5");
  const strict = ["--strict", "--noUncheckedSideEffectImports", "--skipDefaultLibCheck"];
  const emit = ["--declaration", "--outDir", module, "--target", "es2022", "--lib", "es2022"];
  const result = await project.node(tsc, "--module", module, ...strict, ...emit, file);
  expect(result).toMatchObject({ status: 0, stdout: "" });
  expect(project.read(`${module}/use.d.cts`)).toContain('import("fndeco/runtime").Memoized');
});
