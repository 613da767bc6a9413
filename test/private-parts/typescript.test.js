// TypeScript 6 with one of the parts changed that have no typings.
import { expect, test } from "vitest";
import { command, tsconfig } from "../cli/command.js";
import { createProject, installed } from "../support/project.js";
import { DECORATED, expectChanged, inCommonJs, LOUD, runAltered } from "./support.js";

const COMPILER = "typescript/lib/typescript.js";
const OPTIONS = {
  lib: ["es5"],
  module: "esnext",
  noImplicitAny: false,
  declaration: true,
  incremental: true,
  rewriteRelativeImportExtensions: true,
};

const project = (files) =>
  createProject(
    {
      "tsconfig.json": tsconfig(OPTIONS),
      "src/main.ts": `${DECORATED}export { greet };`,
      ...files,
    },
    { packages: { typescript: installed("typescript") } },
  );
const compile = (...changes) => runAltered(project(), changes, [command, "tsc"]);

test("the project compiles where nothing has changed", async () => {
  expect(await compile()).toEqual({ status: 0, output: "" });
});

test.each([
  "parseDiagnostics",
  "commentDirectives",
  "checkJsDirective",
  "scriptKind",
  "executeCommandLine",
  "setBlocking",
  "getBindAndCheckDiagnostics",
  "rewriteModuleSpecifier",
  "sourceMapUrlPos",
])("fndeco tsc stops without %s", async (name) => {
  expectChanged(await compile(inCommonJs(COMPILER, name)), "TypeScript", `"${name}"`);
});

test("fndeco tsc stops where it cannot wrap createProgram", async () => {
  const change = inCommonJs(COMPILER, "\nfunction createProgram(", "\nfunction  createProgram(");
  const { status, output } = await compile(change);
  expect(output).toContain("has been altered. Install it again.");
  expect(status).toBe(1);
});

const TRANSPILE = `import { createRequire } from "node:module";
import { createTransformer } from "fndeco/transformer";
const typescript = createRequire(import.meta.url)("typescript");
const transformers = { before: [createTransformer({ typescript })] };
typescript.transpileModule(${JSON.stringify(DECORATED)}, { transformers });`;

test("the transformer stops without getEmitResolver", async () => {
  const changes = [inCommonJs(COMPILER, "getEmitResolver")];
  const result = await runAltered(project({ "run.js": TRANSPILE }), changes, ["run.js"]);
  expectChanged(result, "TypeScript", '"getEmitResolver"');
});

test("the transformer stops without bindSourceFile, for a file that it parses anew", async () => {
  const inline = JSON.stringify(`${LOUD}export const api = { @loud greet() { return "hi"; } };`);
  const files = { "run.js": TRANSPILE.replace(JSON.stringify(DECORATED), () => inline) };
  const result = await runAltered(
    project(files),
    [inCommonJs(COMPILER, "bindSourceFile")],
    ["run.js"],
  );
  expectChanged(result, "TypeScript", '"bindSourceFile"');
});

test("a function that is only called needs no check of ours to be named", async () => {
  const changes = [inCommonJs(COMPILER, "markLinkedReferences")];
  const { status, output } = await runAltered(project({ "run.js": TRANSPILE }), changes, [
    "run.js",
  ]);
  expect(output).toContain("markLinkedReferences is not a function");
  expect(status).toBe(1);
});
