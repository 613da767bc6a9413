import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { originOf, positionOf } from "../support/positions.js";
import { installed, root } from "../support/project.js";
import {
  build,
  buildAndRun,
  compilerOptions,
  GREETING,
  LOUD,
  printed,
  typeScriptProject,
} from "./support/build.js";

const host = "Rollup with @rollup/plugin-typescript";

/** Right only for a compiler that sees the whole program, and the decorator's type. */
const TYPED = {
  "kinds.ts": "export const enum Level { High = 7 }\nexport interface Shape { n: number }\n",
  "stringly.ts":
    "export const stringly = (fn: (n: number) => number) => (n: number) => `<${fn(n)}>`;\n",
  "lib.ts": `import { Level } from "./kinds.js";
import { stringly } from "./stringly.js";
export { Shape } from "./kinds.js";

@stringly
export function add(n: number) {
  console.log("adding");
  return n + Level.High;
}
`,
  "main.ts": 'import { add } from "./lib.js";\nconst text: string = add(1);\nconsole.log(text);\n',
};

const DECLARING = { declaration: true, declarationMap: true, outDir: "out", noUnusedLocals: true };
const PLUGIN_ENTRY = {
  name: "fndeco/editor",
  transform: "fndeco/transformer",
  transformProgram: true,
};
const TS_PATCH = { plugins: [PLUGIN_ENTRY] };
const OPTIONS_IGNORED = { message: expect.stringContaining("typescript({ … }) have no effect") };

describe.each([
  ["listed first", {}, {}],
  ["listed last", {}, { fndecoLast: true }],
  ["under noEmitOnError", { noEmitOnError: true }, {}],
  ["through ts-patch alone", TS_PATCH, { tsPatch: true, withoutFndeco: true }],
  ["through ts-patch, and listed too", TS_PATCH, { tsPatch: true }],
])("%s", (_, options, job) => {
  test("output, maps and declarations are right, with no false diagnostic", async () => {
    const project = typeScriptProject(TYPED, { ...DECLARING, ...options });
    expect(await build(project, host, { ...job, sourcemap: true })).toMatchObject({
      errors: [],
      warnings: options.noEmitOnError ? [OPTIONS_IGNORED] : [],
    });
    expect(await printed(project)).toBe("adding\n<8>\n");

    const origin = originOf(
      project.read("out/main.js.map"),
      project.read("out/main.js"),
      '"adding"',
    );
    expect(origin).toEqual(positionOf(TYPED["lib.ts"], '"adding"'));
    const declarations = project.read("out/lib.d.ts");
    expect(declarations).toMatch(/add(?:: \(n: number\) =>|\(n: number\):) string;/);
    expect(declarations).toMatch(/sourceMappingURL=lib\.d\.ts\.map$/);
    expect(originOf(project.read("out/lib.d.ts.map"), declarations, "add")).toEqual(
      positionOf(TYPED["lib.ts"], "add("),
    );
    expect(project.read("out/kinds.d.ts")).toContain("interface Shape");
  });

  test("so are those of a project with only members and inline functions", async () => {
    const lib = `import { stringly } from "./stringly.js";
export const actions = { @stringly add(n) { return n + 1; } };
@stringly
export default (n) => n * 2;
`;
    const main = (type) => `import double, { actions } from "./lib.js";
const texts: ${type}[] = [double(2)];
console.log(texts[0], actions.add(1));
`;
    const files = { "stringly.ts": TYPED["stringly.ts"], "lib.ts": lib, "main.ts": main("string") };
    const project = typeScriptProject(files, { ...DECLARING, ...options });
    expect(await build(project, host, job)).toMatchObject({
      errors: [],
      warnings: options.noEmitOnError ? [OPTIONS_IGNORED] : [],
    });
    expect(await printed(project)).toBe("<4> <2>\n");
    expect(project.read("out/lib.d.ts")).toContain("add: (n: number) => string;");

    project.write({ "main.ts": main("number") });
    const { errors, warnings } = await build(project, host, job);
    expect(options.noEmitOnError ? errors : warnings).toMatchObject([
      { line: 2, message: expect.stringContaining("TS2322") },
    ]);
  });

  test("true type errors are reported once, also those that only the decorator brings", async () => {
    const main = `${LOUD}import { add } from "./lib.js";
export const sum: number = add(1);
export const plain: number = "";
@loud
export function needs(n: number) { return String(n); }
`;
    const project = typeScriptProject({ ...TYPED, "main.ts": main }, options);
    const { errors, warnings } = await build(project, host, job);
    const found = (problems) =>
      problems.map(({ message, line }) => `${line} ${message.match(/TS\d+/)}`).sort();
    expect(found(errors)).toEqual(options.noEmitOnError ? ["4 TS2322"] : []);
    expect(found(warnings)).toEqual(
      options.noEmitOnError ? [] : ["3 TS2322", "4 TS2322", "5 TS2345"],
    );
  });
});

test("ts-patch with preserve: false is not taken for a dropped decorator", async () => {
  const plugins = [{ ...PLUGIN_ENTRY, preserve: false }];
  const project = typeScriptProject(TYPED, { plugins });
  expect(await buildAndRun(project, host, { tsPatch: true })).toBe("adding\n<8>\n");
});

test("without fndeco the plugin only warns, and drops the decorator", async () => {
  const project = typeScriptProject({ "main.ts": GREETING });
  const { warnings } = await build(project, host, { withoutFndeco: true });
  expect(warnings[0].message).toContain("TS1206");
  expect(await printed(project)).toBe("hi\n");
});

test("a project with no decorated function keeps the plugin's diagnostics", async () => {
  const project = typeScriptProject({ "main.ts": "export const n: number = '';" });
  expect((await build(project, host)).warnings).toMatchObject([{ line: 1, plugin: "typescript" }]);
  const job = { typescript: { noEmitOnError: true } };
  expect((await build(project, host, job)).errors[0].message).toContain("TS2322");
});

test("reads UTF-16, as the plugin does", async () => {
  const project = typeScriptProject({ "main.ts": Buffer.from(`\uFEFF${GREETING}`, "utf16le") });
  expect(await buildAndRun(project, host)).toBe("hi!\n");
});

test("the second compiler is the project's, with its default target", async () => {
  const typescript = installed("typescript", "typescript-5");
  const options = { target: undefined, noEmitOnError: true };
  const project = typeScriptProject({ "main.ts": GREETING }, options, { typescript });
  expect(await build(project, host, { compiler: typescript })).toMatchObject({ errors: [] });
  expect(await printed(project)).toBe("hi!\n");
  expect(project.read("out/main.js")).not.toMatch(/=>|\bconst\b/);
});

test("the lines of a file are not indexed anew for each decorator", async () => {
  const lines = pathToFileURL(join(root, "dist/transformer/text/lines.js"));
  const functions = Array.from({ length: 200 }, (_, n) => `@loud function f${n}() { return ""; }`);
  const project = typeScriptProject({
    "main.ts": GREETING + functions.join("\n"),
    "count.js": `import { Lines } from ${JSON.stringify(lines)};
      const indexes = new Set();
      const { positionAt } = Lines.prototype;
      Lines.prototype.positionAt = function (offset) {
        indexes.add(this);
        return positionAt.call(this, offset);
      };
      process.on("exit", () => console.error(indexes.size));
      export default () => (file) => file;`,
  });
  const { errors, stderr } = await build(project, host, { plugin: "count.js" });
  expect(errors).toEqual([]);
  expect(Number(stderr)).toBeGreaterThan(0);
  expect(Number(stderr)).toBeLessThan(10);
});

describe("options that are passed to the plugin itself", () => {
  const MODERN = `${GREETING}console.log([1].at(0)?.toFixed());`;

  test("another tsconfig is found", async () => {
    const project = typeScriptProject({
      "main.ts": MODERN,
      "tsconfig.build.json": { compilerOptions: { ...compilerOptions, target: "es2017" } },
    });
    const job = { typescript: { tsconfig: "tsconfig.build.json" } };
    expect(await buildAndRun(project, host, job)).toBe("hi!\n1\n");
    expect(project.read("out/main.js")).not.toContain("?.");
  });

  test("a target and a folder for declarations are found", async () => {
    const project = typeScriptProject({ ...TYPED, "main.ts": MODERN });
    const typescript = { target: "es2017", declaration: true, declarationDir: "out/types" };
    expect(await buildAndRun(project, host, { typescript })).toBe("hi!\n1\n");
    expect(project.read("out/main.js")).not.toContain("?.");
    expect(project.read("out/types/lib.d.ts")).toMatch(/\(n: number\)(?::| =>) string;/);
  });

  test("under noEmitOnError they count if the plugin turns it off, as the warning says", async () => {
    const project = typeScriptProject({ "main.ts": MODERN }, { noEmitOnError: true });
    const typescript = { target: "es2017", noEmitOnError: false };
    expect(await buildAndRun(project, host, { typescript })).toBe("hi!\n1\n");
    expect(project.read("out/main.js")).not.toContain("?.");
  });

  test("a transformer that fndeco cannot repeat fails the build, and runs under ts-patch", async () => {
    const shout = `import ts from "typescript";
      const visit = (node) => ts.isStringLiteral(node) ? ts.factory.createStringLiteral(node.text.toUpperCase()) : ts.visitEachChild(node, visit, undefined);
      export default () => visit;`;
    const packages = { typescript: installed("typescript") };
    const project = typeScriptProject(
      { "main.ts": GREETING, "shout.js": shout },
      TS_PATCH,
      packages,
    );
    const { errors } = await build(project, host, { plugin: "shout.js" });
    expect(errors[0].message).toContain("Move the options of typescript({ … }) into tsconfig.json");
    expect(await buildAndRun(project, host, { plugin: "shout.js", tsPatch: true })).toBe("HI!\n");
  });
});

test.each(["Vite 8", "Vite 7", "Rolldown"])("the plugin works in %s too", async (bundler) => {
  const project = typeScriptProject(
    {
      ...TYPED,
      "plugin.js": 'import typescript from "plugin-typescript";\nexport default typescript();',
    },
    DECLARING,
    { "plugin-typescript": installed("@rollup/plugin-typescript") },
  );
  const { errors, warnings } = await build(project, bundler, { plugin: "plugin.js" });
  expect([...errors, ...warnings.filter(({ message }) => /TS\d/.test(message))]).toEqual([]);
  expect(await printed(project)).toBe("adding\n<8>\n");
  expect(project.read("out/lib.d.ts")).toMatch(/\(n: number\)(?::| =>) string;/);
});

describe("webpack with a type-checking ts-loader", () => {
  const webpack = "webpack with ts-loader";

  test("in the declaration form, callers see the decorated type", async () => {
    const job = { tsLoader: { transpileOnly: false } };
    expect(await buildAndRun(typeScriptProject(TYPED), webpack, job)).toBe("adding\n<8>\n");
  });

  test("in the assignment form, callers see the undecorated type", async () => {
    const project = typeScriptProject(TYPED);
    const job = { tsLoader: { transpileOnly: false }, options: { form: "assignment" } };
    const { errors } = await build(project, webpack, job);
    expect(errors.map(({ message }) => message.match(/TS\d+/)[0])).toEqual(["TS2322"]);
    expect(await printed(project)).toBe("adding\n<8>\n");
  });

  test("through ts-patch, callers see the decorated type", async () => {
    const tsLoader = {
      transpileOnly: false,
      compiler: `${installed("ts-patch")}/compiler/typescript.js`,
    };
    const project = typeScriptProject(TYPED, TS_PATCH);
    const job = { tsLoader, withoutFndeco: true };
    expect(await buildAndRun(project, webpack, job)).toBe("adding\n<8>\n");
  });
});
