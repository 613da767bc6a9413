import { createRequire } from "node:module";
import { promisify } from "node:util";
import { createTransformer, transformer } from "fndeco/transformer";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import webpack from "webpack";
import { fixtures, fixtureSources } from "../support/fixtures.js";
import { originOf, positionOf } from "../support/positions.js";
import { createProject, installed } from "../support/project.js";

const ts5 = createRequire(import.meta.url)(installed("typescript", "typescript-5"));

const transpile = (text, options, before = [transformer], compiler = ts, fileName = "a.ts") =>
  compiler.transpileModule(text, {
    fileName,
    compilerOptions: { target: "es2022", module: "esnext", ...options },
    transformers: { before },
  });

function printsWhatItMust(run) {
  test.each(fixtures)("$name prints what it must", async ({ name, expected }) => {
    expect(await run(name)).toMatchObject({ stderr: "", stdout: expected });
  });
}

describe.each([
  ["6", "esnext", ts, transformer],
  ["6", "commonjs", ts, transformer],
  ["5.9", "commonjs", ts5, createTransformer({ typescript: ts5 })],
])("transpileModule of TypeScript %s, to %s", (_, module, compiler, before) => {
  let project;
  beforeAll(() => {
    project = createProject({ "package.json": module === "esnext" ? { type: "module" } : {} });
    for (const [path, text] of Object.entries(fixtureSources())) {
      const { outputText } = transpile(text, { module }, [before], compiler, path);
      project.write({ [path.replace(/\.ts$/, ".js")]: outputText });
    }
  });
  printsWhatItMust((name) => project.node(`${name}/main.js`));
});

async function bundle(project, entry, options) {
  const getCustomTransformers = () => ({ before: [transformer] });
  const stats = await promisify(webpack)({
    mode: "none",
    target: "node",
    context: project.folder,
    entry,
    output: { path: project.path("out"), filename: "[name].cjs" },
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
    module: {
      rules: [
        {
          test: /\.ts$/,
          loader: installed("ts-loader"),
          options: { getCustomTransformers, ...options },
        },
      ],
    },
  });
  return stats.toJson({ all: false, errors: true }).errors.map(({ message }) => message);
}

const tsconfig = {
  compilerOptions: {
    target: "es2022",
    module: "esnext",
    types: [],
    rootDir: ".",
    skipLibCheck: true,
  },
};

describe("ts-loader's getCustomTransformers", () => {
  let project, errors;
  beforeAll(async () => {
    project = createProject({ ...fixtureSources(), "tsconfig.json": tsconfig });
    const entries = Object.fromEntries(fixtures.map(({ name, entry }) => [name, `./${entry}`]));
    errors = await bundle(project, entries, { transpileOnly: true });
  });
  test("it reports only the files that TypeScript cannot parse before a transformer runs", () => {
    const unparsed = Object.entries(fixtureSources())
      .filter(([path, text]) => ts.createSourceFile(path, text, 99).parseDiagnostics.length > 0)
      .map(([path]) => path);
    expect(unparsed).toContain("object-members/main.ts");
    const reported = errors.map(
      (error) => /([\w-]+\/\w+\.ts)\(\d+,\d+\)/.exec(error)?.[1] ?? error,
    );
    expect([...new Set(reported)].sort()).toEqual(unparsed);
  });
  printsWhatItMust((name) => project.node(`out/${name}.cjs`));

  test("with the checker on, an import that only a decorator uses survives", async () => {
    const checked = createProject({
      "tsconfig.json": tsconfig,
      "loud.ts": "export const loud = (fn: () => string) => () => `${fn()}!`;",
      "main.ts": `import { loud } from "./loud.js";\n@loud function f() { return "a"; }\nconsole.log(f());`,
    });
    expect(await bundle(checked, { main: "./main.ts" }, { ignoreDiagnostics: [1206] })).toEqual([]);
    expect((await checked.node("out/main.cjs")).stdout).toBe("a!\n");
  });

  test("a refusal fails the build", async () => {
    const refused = createProject({
      "tsconfig.json": tsconfig,
      "main.ts": "\n@d let f = () => 1;",
    });
    const errors = await bundle(refused, { main: "./main.ts" }, { transpileOnly: true });
    expect(errors.join()).toContain("main.ts:2:1: A decorator cannot be applied to `let`");
  });
});

test("the output is the plain nested call with preserve off, and is mapped", () => {
  const text = "@a @b(1) @c\nexport function f(n: number) { return n; }";
  const before = [createTransformer({ preserve: false })];
  const { outputText, sourceMapText } = transpile(text, { sourceMap: true }, before);
  expect(outputText).toContain("export let f = function (n) { return n; };\nf = a(b(1)(c(f)));\n");
  for (const token of ["return", "b(1)", "function"]) {
    expect(originOf(sourceMapText, outputText, token)).toEqual(positionOf(text, token));
  }
});

test("an export list keeps its values and loses its types, in CommonJS", () => {
  const text = `interface Shape {}
    export { f as g, Shape, type Shape as Form, other };
    const other = 2;
    @((fn: () => number) => () => -fn()) function f() { return 1; }`;
  const exports = {};
  new Function("exports", transpile(text, { module: "commonjs" }).outputText)(exports);
  expect([Object.keys(exports).sort(), exports.g(), exports.other]).toEqual([
    ["g", "other"],
    -1,
    2,
  ]);
});

test("mistakes in the set-up name their cure", () => {
  const text = "@d function f() { return 1; }";
  const rewritesNumbers = (context) => {
    const visit = (node) =>
      ts.isNumericLiteral(node)
        ? context.factory.createNumericLiteral(2)
        : ts.visitEachChild(node, visit, context);
    return visit;
  };
  expect(() => transpile(text, {}, [rewritesNumbers, transformer])).toThrow(
    "List fndeco's transformer first",
  );
  expect(transpile(text, {}, [transformer, rewritesNumbers]).outputText).toContain("return 2;");
  expect(() => createTransformer({ keep: true })).toThrow('unknown option "keep"');

  const old = createRequire(import.meta.url)(installed("typescript", "typescript-old"));
  expect(() => transpile(text, {}, [transformer], old)).toThrow(
    "createTransformer({ typescript })",
  );
});
