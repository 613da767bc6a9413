// tsc's own transformers run after ours, and must treat its output as they treat hand-written code.
import { createRequire } from "node:module";
import fndeco, { createTransformer } from "fndeco/transformer";
import ts6 from "typescript";
import { describe, expect, test } from "vitest";
import { installed } from "../support/project.js";
import { CLEAN, command7, DECORATORS, tspc5 } from "./compilers.js";
import { run } from "./emit-runner.js";
import {
  INLINE_BY_HAND,
  INLINE_SAMPLES,
  REWORDED_SAMPLES,
  LIBRARY,
  SAMPLES,
  wrappedByHand,
} from "./emit-samples.js";

const ts5 = createRequire(import.meta.url)(installed("typescript", "typescript-5"));

const DEFAULTS = {
  target: "es2022",
  jsx: "react",
  strict: true,
  allowJs: true,
  outDir: "/out",
  rootDir: "/src",
  noLib: true,
  types: [],
  esModuleInterop: true,
  rewriteRelativeImportExtensions: true,
};

const ON_6 = [
  { target: "esnext", jsx: "preserve" },
  { module: "preserve", jsx: "react-jsxdev", verbatimModuleSyntax: true },
  { module: "node16", jsx: "react-jsx", removeComments: true, preserveConstEnums: true },
  { module: "commonjs", target: "es2015", importHelpers: true, sourceMap: true },
  { module: "esnext", target: "es5", experimentalDecorators: true },
  { module: "system" },
];
const ON_5 = [
  { target: "es2017", importHelpers: true, isolatedModules: true },
  {
    module: "commonjs",
    target: "es2017",
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  },
  { module: "umd", target: "es5", downlevelIteration: true, jsx: "react-jsxdev" },
  { module: "amd", target: "es2020", useDefineForClassFields: true },
];

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** Both builds give the emitted files by name. Without `ours`, fndeco takes no part. */
function buildProgram(ts, files, compilerOptions, ours) {
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, "/");
  const outputs = {};
  const readFile = (path) => files[path.replace("/src/", "")];
  const host = {
    ...ts.createCompilerHost(options),
    readFile,
    fileExists: (path) => readFile(path) !== undefined,
    directoryExists: (path) => path === "/src",
    getSourceFile: (path, parsing) => ts.createSourceFile(path, readFile(path), parsing),
    writeFile: (path, text) => (outputs[path.replace("/out/", "")] = text),
  };
  const paths = Object.keys(files).map((name) => `/src/${name}`);
  const program = ts.createProgram(paths, options, host);
  (ours ? fndeco(program, host, ours, { ts }) : program).emit();
  return outputs;
}

function buildEachFile(typescript, files, compilerOptions, ours) {
  const transformers = ours && { before: [createTransformer({ typescript, ...ours })] };
  const outputs = {};
  for (const [fileName, text] of Object.entries(files)) {
    if (fileName.endsWith(".d.ts")) continue;
    const settings = { fileName, compilerOptions, transformers };
    outputs[emittedName(fileName, compilerOptions)] = typescript.transpileModule(
      text,
      settings,
    ).outputText;
  }
  return outputs;
}

const emittedName = (name, { jsx }) =>
  name.replace(/tsx$/, jsx === "preserve" ? "jsx" : "js").replace(/ts$/, "js");

const DECLARED = { ...SAMPLES, ...REWORDED_SAMPLES };
const DECORATED = { ...DECLARED, ...INLINE_SAMPLES };
const BY_HAND = {
  ...mapValues(DECLARED, wrappedByHand),
  ...mapValues(INLINE_BY_HAND, wrappedByHand),
};
const NEEDS_REWRITING = ["imports.ts", "requires.cjs", "inline-imports.ts"];

describe.each([
  ["the ts-patch plugin", "6", buildProgram, ts6, ON_6],
  ["the ts-patch plugin", "5.9", buildProgram, ts5, ON_5],
  ["the named transformer", "6", buildEachFile, ts6, ON_6],
  ["the named transformer", "5.9", buildEachFile, ts5, ON_5],
])("%s on TypeScript %s emits as if wrapped by hand", (_, __, build, ts, optionSets) => {
  test.each(optionSets)("%j", async (settings) => {
    const options = { ...DEFAULTS, ...settings };
    const byHand = build(ts, { ...LIBRARY, ...BY_HAND }, options);
    const [bare, preserving] = [false, true].map((preserve) =>
      build(ts, { ...LIBRARY, ...DECORATED }, options, { preserve }),
    );

    for (const sample of Object.keys(DECORATED)) {
      const name = emittedName(sample, options);
      const loadsByPath = NEEDS_REWRITING.includes(sample);
      // tsc's own call to the rewriting helper ignores `importHelpers`. Ours obeys it.
      if (sample in SAMPLES && !(loadsByPath && options.importHelpers)) {
        expect.soft(bare[name], name).toBe(byHand[name]);
      }
      // tsc rewrites no path for SystemJS.
      if (loadsByPath && options.module === "system") continue;
      expect.soft(await run(preserving, name), name).toEqual(await run(byHand, name));
    }
  });
});

test.each([tspc5, command7])("$name builds with options that read the text", async (compiler) => {
  const main = `import { pass } from "./decorators.ts";
    const path = "./decorators.ts";
    const after = (_: Promise<unknown>) => pass;
    @after(import("./decorators.ts"))
    export function load() { return Promise.all([import("./decorators.ts"), import(path)]); }
    /** @internal */
    @pass export function hidden() {}
    // @internal
    @pass export function hiddenGuard(value: unknown): asserts value {}
    @pass
    /** @internal */
    export function hiddenBelow() {}
    /** @internal */
    @pass export default function hiddenDefault() {}
    console.log((await load()).length, typeof (await import("./decorators.ts")).pass);`;
  const project = compiler.project(
    { "src/decorators.ts": DECORATORS, "src/main.ts": main },
    {
      module: "preserve",
      rewriteRelativeImportExtensions: true,
      declaration: true,
      stripInternal: true,
    },
  );
  expect(await project.compile()).toMatchObject(CLEAN);
  expect(await project.node("out/main.js")).toMatchObject({ stderr: "", stdout: "2 function\n" });
  expect(project.read("out/main.d.ts")).toMatch(/^export declare const load: .*\n$/);
});
