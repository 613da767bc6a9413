// The short cuts that spare a run the loading of TypeScript, each beside TypeScript's own answer.
import {
  chmodSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { transform } from "fndeco";
import { describe, expect, test } from "vitest";
import { transpileByOxc } from "../../dist/src/hosts/node/oxc.js";
import { emitOptions, transpileByTypeScript } from "../../dist/src/hosts/node/transpile.js";
import {
  JSX,
  MODULE,
  pickRunOptions,
  plainOptionsFor,
  TARGET,
} from "../../dist/transformer/project/plain-tsconfig.js";
import { compilerOptionsFor } from "../../dist/transformer/project/tsconfig.js";
import { fixtures, fixtureSources } from "../support/fixtures.js";
import { createProject, root } from "../support/project.js";

const RUN_EACH = join(root, "test/core/run-each.js");

const OPTIONS = [
  {},
  { verbatimModuleSyntax: true },
  { experimentalDecorators: true },
  { experimentalDecorators: true, emitDecoratorMetadata: true, strictNullChecks: false },
  { useDefineForClassFields: false },
  { target: TARGET.es2019 },
  { target: TARGET.es2019, useDefineForClassFields: true },
  { esModuleInterop: false, alwaysStrict: false, strict: false },
  { jsx: JSX.react },
  { jsx: JSX.react, reactNamespace: "Other" },
  { jsx: JSX.react, jsxImportSource: "tags" },
  { jsx: JSX.preserve, jsxFactory: "h", jsxFragmentFactory: "Other.Fragment" },
  { jsx: JSX["react-jsx"], jsxImportSource: "tags" },
  { jsx: JSX["react-jsxdev"] },
];

/** oxc must take these under the default options, or the comparison would prove little. */
const USUAL = {
  "imports.ts": `import { a } from "loud/1"; import { type T } from "loud/2"; import type U from "loud/3";
    import * as all from "loud/4"; import { a as b } from "loud/5"; import "loud/6";
    export type * from "loud/8"; export * from "loud/9";
    interface I { a: typeof all } export { I }; show(b);`,
  "exported-type.ts": 'export { type V } from "loud/1"; show(2);',
  "classes.ts": `/** By me@example.com. See {@link B}. */
    abstract class A { y = 1; declare z: 1; w?: 1; abstract v: 1; static s = this.name; #p = 2;
      constructor(public x: number, readonly r = x + 1) {} get p() { return this.#p; } }
    class B extends A { u!: 1; constructor(private q = 3) { show("first"); super(q); } }
    show(Object.entries(new B()), B.s, new B().p, B.length);`,
  "enums.ts": `enum E { A, B = 1 << 3, C, D = "d", F = \`f\`, G = -1, "a b" = A | B }
    enum E { H = C + 1 } export const enum K { A = 0.5 } declare enum Gone { A } show(E, K.A);`,
  "expressions.ts": `const o = { m() { return this === o; } }, f = (() => {}) as any, g = <T,>(x: T) => x;
    function over(a: 1): 1; function over(this: void, a: any, b?: 2) { return a; }
    show(o.m!(), (o.m as any)(), f.name, g<1>(1), over.length, (o as any).x?.y!.z, /[\\p{L}--a]/v.source);
    show(await import("loud/11"), typeof import.meta.url, String.raw\`\\u{\`, "\\0\\u2028😀", 1e21, 1_0n);`,
  "view.tsx": `import React, { h, Other } from "tags"; const rest = { c: 3 };
    show(<a b="&amp;x" data-d {...rest}>  one &nbsp;
      two {1}{/* none */}<></><h.name key="k" /><svg:g x:y="1" /></a>, <a {...rest} key="late" />);`,
};

const RARE = {
  "empty-lists.ts": 'import {} from "loud/1"; export {} from "loud/2";',
  "key-in-type.ts": 'import { a } from "loud/1"; interface I { [a]: 1 }',
  "decorators.ts": `const d = (...args: unknown[]) => void show(args.length);
    @d class A { @d m(a: string) {} @d f = 1 } show(new A());`,
  "decorated-declare.ts": "const d = () => show(1); class A {@d declare f: 1 } show(2);",
  "accessor.ts": "class A { accessor a = 1 } show(new A().a, Object.keys(new A()));",
  "using.ts": "{ using a = { [Symbol.dispose]: () => show(2) }; show(1); }",
  "namespaces.ts": "namespace N { export const a = 1 } namespace N { export const b = a } show(N);",
  "computed-enum.ts": 'const s = "s"; enum E { A = s } enum F { A = E.A } show(E, F);',
  "import-equals.ts": 'import os = require("node:os"); show(os.EOL);',
  "pragma.tsx": '/** @jsx h */ import { h } from "tags"; show(<a />);',
};

const TAGS = `const maker = (by) => (...args) => [by, ...args];
  export const [h, jsx, jsxs, jsxDEV, createElement] = "h jsx jsxs dev create".split(" ").map(maker);
  export const Fragment = "fragment", Other = { createElement: maker("other"), Fragment: "other" };
  export default { createElement, Fragment };`;

/** Runs what each compiler makes of `sources`, and gives what the `entries` print, by compiler. */
async function runBoth(sets, entriesOf) {
  const runs = ["oxc", "typescript"].map(async (compiler) => {
    const files = { "show.js": "globalThis.show = (...args) => console.dir(args, { depth: 9 });" };
    for (const name of ["react", "tags"]) {
      const exports = { ".": "./a.js", "./*": "./a.js" };
      files[`node_modules/${name}/package.json`] = { type: "module", exports };
      files[`node_modules/${name}/a.js`] = TAGS.replace("[by,", `["${name}", by,`);
    }
    const entries = sets.flatMap(({ sources, options }, index) => {
      for (const [path, text] of Object.entries(sources)) {
        const { code } =
          (compiler === "oxc" && transpileByOxc(text, path, options)) ||
          transpileByTypeScript(text, path, "module", options);
        const loud = (_, n) =>
          `"data:text/javascript,show(${n});export const a=1//${index}${path}"`;
        files[`${index}/${path.replace(/tsx?$/, "js")}`] = code.replace(/"loud\/(\d+)"/g, loud);
      }
      return entriesOf(sources).map((path) => `${index}/${path.replace(/tsx?$/, "js")}`);
    });
    const { stdout, stderr } = await createProject(files).node(
      "--import=./show.js",
      RUN_EACH,
      ...entries,
    );
    expect(stderr.replaceAll("\0", "")).toBe("");
    return stdout.split("\0").slice(0, -1);
  });
  return Promise.all(runs);
}

describe("oxc", () => {
  const taken = (sources, options) =>
    Object.keys(sources).filter((path) => transpileByOxc(sources[path], path, options));

  test("takes the usual syntax, and gives way on the rare", () => {
    expect(taken({ ...USUAL, ...RARE }, emitOptions({}))).toEqual(Object.keys(USUAL));
  });

  test("compiles to the same effect as TypeScript, under each option", async () => {
    const sets = OPTIONS.map(emitOptions).map((options) => {
      const all = { ...USUAL, ...RARE };
      // Under this option TypeScript keeps the export of a type, which cannot run.
      if (options.verbatimModuleSyntax)
        all["imports.ts"] = all["imports.ts"].replace("{ I }", "{}");
      return { options, sources: Object.fromEntries(taken(all, options).map((p) => [p, all[p]])) };
    });
    const [ours, theirs] = await runBoth(sets, Object.keys);
    expect(ours).toEqual(theirs);
    expect(ours.filter(Boolean).length).toBeGreaterThan(3 * OPTIONS.length);
  });

  test("compiles the samples to the same effect", async () => {
    const sources = Object.fromEntries(
      Object.entries(fixtureSources()).map(([path, text]) => [
        path,
        transform(text, path)?.code ?? text,
      ]),
    );
    const options = emitOptions({});
    expect(taken(sources, options).length).toBeGreaterThan(fixtures.length / 2);
    const expected = fixtures.map((each) => each.expected);
    const entries = fixtures.map(({ entry }) => entry);
    expect(await runBoth([{ sources, options }], () => entries)).toEqual([expected, expected]);
  });

  test.each([
    ["brackets", `${"(".repeat(50_000)}1${")".repeat(50_000)}`],
    ["calls", `a${"\n.b(1, 2)".repeat(50_000)}`],
    ["operators", `${"a +\n".repeat(200_000)}1`],
    ["branches", `${"if (a) b;\nelse ".repeat(50_000)}c;`],
  ])("gives way on %s that would overflow its stack", (_, text) => {
    expect(transpileByOxc(text, "a.ts", emitOptions({}))).toBeUndefined();
  });
});

describe("the reader of plain tsconfigs", () => {
  const both = (files) => {
    const { path } = createProject(files, { packages: null });
    const plain = plainOptionsFor(path("a.ts"), path("tsconfig.json"));
    return [plain, () => pickRunOptions(compilerOptionsFor(path("a.ts")))];
  };
  const slashed = (options) => JSON.parse(JSON.stringify(options).replaceAll("\\\\", "/"));
  const withOptions = (compilerOptions) => ({ "tsconfig.json": { compilerOptions } });

  test.each([
    ...Object.entries({ jsx: JSX, module: MODULE, target: TARGET }).flatMap(([name, values]) =>
      Object.keys(values).map((value) => withOptions({ [name]: value.toUpperCase() })),
    ),
    { "tsconfig.json": '\uFEFF{ /* " */ "compilerOptions": { "jsxFactory": "/*,}", }, // "\n}' },
    {
      "tsconfig.json": { extends: ["preset/base", "./a/b"], compilerOptions: { strict: false } },
      "a/b.json": { extends: "../c.json", compilerOptions: { paths: { "@/*": ["./*"] } } },
      "c.json": { compilerOptions: { baseUrl: "src", paths: { x: ["y"] }, module: "preserve" } },
      "node_modules/preset/base.json": {
        references: [{ path: "." }],
        compilerOptions: { strict: true, module: "node16", plugins: [{ name: "a" }], other: 1 },
      },
    },
  ])("agrees with TypeScript on %j", (files) => {
    const [plain, full] = both(files);
    expect(slashed(plain)).toEqual(slashed(full()));
  });

  test.each([
    {},
    { include: ["."] },
    { include: ["src"], exclude: ["**/*.test.ts", "src/deep/**"] },
    { include: ["src/*"], files: ["a.js"] },
    { include: ["**/b.?s", "src/**/*.tsx", "v1.2", "(x)+"] },
    { include: ["src/**", ".hidden"] },
    { compilerOptions: { outDir: "src/deep" } },
    { extends: "./src/base.json" },
    { files: ["./src/../a.ts"] },
  ])("finds the referenced project of each file as TypeScript does, for %j", (lists) => {
    const usual = ["a.ts", "src/b.ts", "src/b.test.ts", "src/deep/b.ts", "src/c.tsx", "srcs/b.ts"];
    const rare = ["a.js", "src/b.tsx", "src/.b.ts", ".hidden/b.ts", "v1.2/b.ts", "(x)+/a.ts"];
    const { path } = createProject({
      ...Object.fromEntries([...usual, ...rare].map((name) => [name, ""])),
      "tsconfig.json": { files: [], references: [{ path: "app.json" }, { path: "other" }] },
      "app.json": lists,
      "src/base.json": { include: ["deep"] },
      "other/tsconfig.json": { include: ["../src"] },
    });
    const found = (name) => plainOptionsFor(path(name), path("tsconfig.json"))?.configFilePath;
    const told = [...usual, ...rare].filter(found);
    expect(told).toEqual(
      expect.arrayContaining(lists.include?.includes("src/**") ? ["a.ts"] : usual),
    );
    expect(slashed(told.map((name) => [name, found(name)]))).toEqual(
      slashed(told.map((name) => [name, compilerOptionsFor(path(name)).configFilePath])),
    );
  });

  test.each([
    { "tsconfig.json": "{ , }" },
    { "tsconfig.json": { extends: "./tsconfig.json" } },
    { "tsconfig.json": { extends: "./gone.json" } },
    { "tsconfig.json": { files: [], references: [{ path: "./gone.json" }] } },
    withOptions({ strict: "yes" }),
    withOptions({ paths: null }),
    withOptions({ baseUrl: "${configDir}/src" }),
    withOptions({ target: "constructor" }),
  ])("gives way on %j", (files) => expect(both(files)[0]).toBeUndefined());
});

describe("the cache", () => {
  const main = (word) => `const shout = (fn: any) => () => fn().toUpperCase();
    @shout function greet() { return "${word}"; }
    class A { field?: 1 }
    console.log(greet(), "field" in new A());`;

  /** `run` gives what main.ts prints, and whether TypeScript was loaded on the way. */
  function cachedProject(type, more) {
    const project = createProject({
      "package.json": { type },
      "main.ts": main("one"),
      // The flag reaches the thread of the hooks too.
      "watch.cjs": `const Module = require("node:module"), { load } = Module.prototype;
        Module.prototype.load = function (path) {
          if (path.endsWith("typescript.js")) require("node:fs").writeSync(2, "TypeScript");
          if (process.env.NO_BINARY && path.endsWith(".node")) throw new Error("no binary");
          return load.call(this, path);
        };`,
      ...more,
    });
    async function run(env) {
      const args = ["--require", "./watch.cjs", "--import", "fndeco/register", "main.ts"];
      const { stdout, stderr } = await project.run(process.execPath, args, {
        env: { XDG_CACHE_HOME: project.path("cache"), FNDECO_DISABLE_CACHE: undefined, ...env },
      });
      return [stdout.trim(), stderr.replace(/(TypeScript)+/, "$1")];
    }
    const entries = () =>
      readdirSync(project.path("cache"), { recursive: true })
        .map((name) => project.path("cache", name))
        .filter((path) => statSync(path).isFile());
    return { ...project, run, entries };
  }

  test("an ES module needs neither it nor TypeScript, unless oxc has no binary", async () => {
    const tsconfig = { "tsconfig.json": { compilerOptions: { strict: true } } };
    const { run, exists } = cachedProject("module", tsconfig);
    const off = { FNDECO_DISABLE_CACHE: "1" };
    expect(await run(off)).toEqual(["ONE true", ""]);
    expect(await run({ ...off, NO_BINARY: "1" })).toEqual(["ONE true", "TypeScript"]);
    expect(exists("cache")).toBe(false);
  });

  test("spares CommonJS the compiler, until an entry is damaged or the text changes", async () => {
    const { run, write, entries } = cachedProject("commonjs");
    expect(await run()).toEqual(["ONE true", "TypeScript"]);
    expect(await run()).toEqual(["ONE true", ""]);
    for (const path of entries()) {
      writeFileSync(path, readFileSync(path, "utf8").replace("one", "bad"));
    }
    expect(await run()).toEqual(["ONE true", "TypeScript"]);
    write({ "main.ts": main("two") });
    expect(await run()).toEqual(["TWO true", "TypeScript"]);
    write({ "tsconfig.json": { compilerOptions: { useDefineForClassFields: false } } });
    expect(await run()).toEqual(["TWO false", "TypeScript"]);
  });

  test("a folder that cannot be made costs only time", async () => {
    const { run } = cachedProject("module", { cache: "a file" });
    expect(await run()).toEqual(["ONE true", ""]);
  });

  test.skipIf(!process.geteuid)("a folder that others can use is not used", async () => {
    const { run, path, entries } = cachedProject("module", { "cache/fndeco-run/0/old": "" });
    chmodSync(path("cache/fndeco-run"), 0o777);
    expect(await run()).toEqual(["ONE true", ""]);
    expect(entries()).toHaveLength(1);
  });

  test("the oldest entries go when it is full", async () => {
    const full = [..."0123456789abcdef"].map((name) => `cache/fndeco-run/${name}/old`);
    const { run, path, entries } = cachedProject(
      "module",
      Object.fromEntries(full.map((name) => [name, ""])),
    );
    chmodSync(path("cache/fndeco-run"), 0o700);
    for (const name of full) truncateSync(path(name), 9 * 2 ** 20);
    expect(await run()).toEqual(["ONE true", ""]);
    expect(entries().filter((each) => each.endsWith("old"))).toHaveLength(15);
    expect(entries()).toHaveLength(16);
  });
});
