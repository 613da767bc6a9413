import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { command } from "../cli/command.js";
import { fixtures, fixtureSources } from "../support/fixtures.js";
import { createProject, installed, root } from "../support/project.js";
import { lacks, node20, node22, node24, node26 } from "../support/tools.js";

const REGISTER = ["--import", "fndeco/register"];
const RUN_EACH = join(root, "test/core/run-each.js");
const WAYS = [
  { way: "--import", launch: REGISTER },
  { way: "fndeco run", launch: [command, "run"] },
  { way: "fndeco run with flags", launch: [command, "run", "--title", "a test"] },
];

const SHOUT = "const shout = (fn) => (...args) => fn(...args).toUpperCase();\n";
const greeter = (word) => `${SHOUT}@shout function greet() { return "${word}"; }\n`;
const esm = (word) => `${greeter(word)}export { greet };\n`;
const cjs = (word) => `${greeter(word)}module.exports = { greet };\n`;
const printing = (stdout) => ({ status: 0, stderr: "", stdout });

const runnerOn = (node) => (files, entry, options) =>
  createProject(files, options).run(node, [...REGISTER, entry]);

/** The cases that lean on Node's loaders, which differ from release to release. */
function loadingCasesOn(node) {
  const run = runnerOn(node);

  describe.each(["module", "commonjs"])("the samples as %s", (type) => {
    let printed;
    // One process for all, since each would load the compiler anew.
    beforeAll(async () => {
      const project = createProject({ "package.json": { type }, ...fixtureSources() });
      const entries = fixtures.map(({ entry }) => entry);
      const { status, stdout, stderr } = await project.run(node, [
        ...REGISTER,
        RUN_EACH,
        ...entries,
      ]);
      expect([status, stderr.replaceAll("\0", "")]).toEqual([0, ""]);
      printed = stdout.split("\0");
    });

    test.each(fixtures.map((each, index) => ({ ...each, index })))("$name", (sample) => {
      expect(printed[sample.index]).toBe(sample.expected);
    });
  });

  test("imports all eight kinds of file", async () => {
    const kinds = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"];
    const files = Object.fromEntries(
      kinds.map((kind) => [`${kind}.${kind}`, kind === "cjs" ? cjs(kind) : esm(kind)]),
    );
    files["main.ts"] = kinds
      .map((kind) => `import { greet as ${kind} } from "./${kind}.${kind.replace("t", "j")}";`)
      .concat(`console.log(${kinds.map((kind) => `${kind}()`)});`)
      .join("\n");
    expect(await run(files, "main.ts")).toMatchObject(printing("TS TSX MTS CTS JS JSX MJS CJS\n"));
  });

  test("requires all eight kinds of file", async () => {
    const kinds = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"];
    const files = Object.fromEntries(
      kinds.map((kind) => [`${kind}.${kind}`, /^c?js$/.test(kind) ? cjs(kind) : esm(kind)]),
    );
    const calls = kinds.map((kind) => `require("./${kind}.${kind.replace("t", "j")}").greet()`);
    const main = { "package.json": { type: "commonjs" }, "main.ts": `console.log(${calls});` };
    // Node 22.12 warns of any `require` of an ES module.
    const args = ["--disable-warning=ExperimentalWarning", ...REGISTER, "main.ts"];
    expect(await createProject({ ...files, ...main }).run(node, args)).toMatchObject(
      printing("TS TSX MTS CTS JS JSX MJS CJS\n"),
    );
  });

  test("imported CommonJS is one instance, with its re-exports and the real require", async () => {
    const files = {
      "main.ts": `import all, { own, greet, sep, plain, load } from "./index.cjs";
        import { createRequire } from "node:module";
        import legacy = require("./index.cjs");
        console.log(own, greet(), sep.length, plain, all === legacy, await load());
        console.log(all === createRequire(import.meta.url)("./index.cjs"));`,
      "index.cts": `import "./first.cjs";
        export * from "./second.cjs";
        export * from "node:path";
        export * from "dual";
        export const own = typeof require.cache;
        export const load = async () => (await import("./late.js")).late;`,
      "first.cts": 'console.log("first");',
      "second.cts": `console.log("second");\n${esm("hi")}`,
      "late.ts": "export const late: string = await Promise.resolve('late');",
      "node_modules/dual/package.json": { exports: { import: "./m.mjs", require: "./c.cjs" } },
      "node_modules/dual/m.mjs": 'export const plain = "imported";',
      "node_modules/dual/c.cjs": "exports.plain = typeof require.cache;",
    };
    expect(await run(files, "main.ts")).toMatchObject(
      printing("first\nsecond\nobject HI 1 object true late\ntrue\n"),
    );
  });

  test("under fndeco run, a worker has Node's flags", async () => {
    const project = createProject({
      "package.json": {
        type: "module",
        imports: { "#mode": { dev: "./dev.js", default: "./no" } },
      },
      "dev.js": 'export default "dev";',
      "main.ts": `import { isMainThread, Worker } from "node:worker_threads";
        import mode from "#mode";
        ${SHOUT}@shout function told() { return mode; }
        console.log(told());
        if (isMainThread) new Worker("./main.ts");`,
    });
    // A worker refuses the first two.
    const flags = ["--max-old-space-size=900", "--title", "a test", "-C", "dev"];
    expect(await project.run(node, [...flags, command, "run", "main.ts"])).toMatchObject(
      printing("DEV\nDEV\n"),
    );
  });

  test("require gives each plugin as a function, which is also its default", async () => {
    const hosts = ["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack", "next", "bun"];
    const script = `for (const host of ${JSON.stringify(hosts)}) {
      const fndeco = require("fndeco/" + host);
      console.log(host, typeof fndeco({}), fndeco.default === fndeco);
    }`;
    expect(await createProject().run(node, ["-e", script])).toMatchObject({
      status: 0,
      stdout: hosts.map((host) => `${host} object true\n`).join(""),
    });
  });
}

function casesOn(node) {
  const run = runnerOn(node);
  loadingCasesOn(node);

  test("without a package type, the tsconfig and then the syntax decide", async () => {
    const report = "console.log(typeof require);";
    const files = {
      "package.json": {},
      "main.mjs": `for (const name of ["exports", "awaits", "script", "types", "tsc/a", "js"])
        await import(\`./\${name}.js\`);`,
      "exports.ts": `export {}; ${report}`,
      "awaits.ts": `await 0; ${report}`,
      "script.ts": `import os = require("node:os"); async function f() { await os; } ${report}`,
      "types.ts": `export type T = 1; ${report}`,
      "tsc/a.ts": `export {}; ${report}`,
      "tsc/tsconfig.json": { compilerOptions: { module: "nodenext" } },
      "js.js": esm("") + report,
    };
    expect(await run(files, "main.mjs")).toMatchObject(
      printing("undefined\nundefined\nfunction\nfunction\nfunction\nundefined\n"),
    );
  });

  test.each(["module", "commonjs"])("resolves as TypeScript does, as %s", async (type) => {
    const wanted = {
      "./stale.js": "stale.ts",
      "./exact.ts": "exact.ts",
      "./bare": "bare.ts",
      "./folder": "folder/index.ts",
      "./both/": "both/index.ts",
      "./a b$&é.js": "a b$&é.ts",
      "#inner": "inner.ts",
      "@/deep/x.js": "deeper/x.ts",
      "@/$&": "src/$&.ts",
      named: "src/named.ts",
      installed: "node_modules/installed/index.ts",
    };
    const paths = {
      "@/*": ["../missing/*", "../src/*"],
      "@/deep/*": ["../deeper/*"],
      named: ["../src/named.ts"],
      installed: ["../installed.d.ts"],
    };
    const files = {
      ...Object.fromEntries(Object.values(wanted).map((path) => [path, `console.log("${path}")`])),
      "stale.js": 'console.log("the stale output")',
      "both.ts": 'console.log("the file")',
      "installed.d.ts": "",
      "node_modules/installed/package.json": { exports: "./index.js" },
      "package.json": { type, imports: { "#inner": "./inner.js" } },
      "tsconfig.json": { extends: "./config/base.json" },
      "config/base.json": { compilerOptions: { paths } },
      "main.ts": Object.keys(wanted)
        .map((specifier) => `import "${specifier}";`)
        .join("\n"),
    };
    expect(await run(files, "main.ts")).toMatchObject(
      printing(`${Object.values(wanted).join("\n")}\n`),
    );
  });

  test("honours each file's own tsconfig, in a project on TypeScript 7", async () => {
    const classes = `const count = (...args: unknown[]) => void console.log(args.length);
      class A { @count method() {} field?: number }
      console.log("field" in new A());`;
    const files = {
      "tsconfig.json": `{ // Comments are allowed.
        "compilerOptions": { "target": "es2099", "deduplicatePackages": true, "noEmit": true,
          "jsx": "preserve", "jsxImportSource": "tags" } }`,
      "main.tsx": `import "./standard.js"; import "./old/src/a.js"; import "./old/src/view.js";
        enum Level { High = 2 }
        ${greeter("hi")}
        console.log(<b level={Level.High}>{greet()}</b>);`,
      "standard.ts": classes,
      "node_modules/tags/package.json": { type: "module", exports: { "./jsx-runtime": "./j.js" } },
      "node_modules/tags/j.js": "export const jsx = (tag, props) => tag + Object.values(props);",
      "node_modules/preset/tsconfig.json": {
        compilerOptions: { experimentalDecorators: true, target: "es2019", jsxFactory: "h" },
      },
      "old/tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "old/tsconfig.app.json": {
        extends: "preset/tsconfig.json",
        compilerOptions: { plugins: [{ name: "fndeco/editor", preserve: false }] },
        include: ["src"],
      },
      "old/src/a.ts": `${classes}\n${greeter("")}console.log(greet.name === "");`,
      "old/src/view.tsx": "const h = (tag: string) => tag; console.log(<i />);",
    };
    const packages = { typescript: installed("typescript", "typescript-7") };
    expect(await run(files, "main.tsx", { packages })).toMatchObject(
      printing("2\ntrue\n3\nfalse\ntrue\ni\nb2,HI\n"),
    );
  });

  test("reads UTF-16, a byte-order mark and a shebang", async () => {
    const files = {
      "main.ts": `\uFEFF#!/usr/bin/env node\nimport { greet } from "./wide.js"; console.log(greet());`,
      "wide.ts": Buffer.from(`\uFEFF${esm("é")}`, "utf16le"),
    };
    expect(await run(files, "main.ts")).toMatchObject(printing("É\n"));
  });

  test.each(["main.mts", "main.cts", "main.js"])("a stack trace in %s is mapped", async (name) => {
    const source = `${SHOUT}\n@shout\n@shout\nfunction fail() {\n    throw new Error("x");\n}\n  fail();`;
    const { status, stderr } = await run({ [name]: source }, name);
    expect(status).toBe(1);
    expect(stderr).toContain(`${name}:6:11)`);
    expect(stderr).toContain(`${name}:8:3)`);
  });

  test.each([
    ["a refusal", { "a.mts": "console.log(1);\n@d let f = 1;" }, /a.mts:2:1: A decorator cannot/],
    ["a required refusal", { "a.mts": 'import "./b.cjs"', "b.cjs": "\n@d let f" }, /b.cjs:2:1: /],
    ["a syntax error", { "a.mts": "console.log(1);\nlet n = (1;" }, /a.mts:2:11: '\)' expected/],
    ["a broken tsconfig", { "a.mts": "", "tsconfig.json": "{ , }" }, /tsconfig.json:1:3: /],
    ["a missing base", { "a.mts": "", "tsconfig.json": { extends: "./gone.json" } }, /gone.json/],
    ["a missing import", { "a.mts": 'import "./gone.js"' }, /Cannot find module .*gone.js/],
  ])("%s stops the program", async (name, files, message) => {
    const result = await run(files, "a.mts");
    expect(result).toMatchObject({ status: 1, stdout: "" });
    expect(result.stderr).toMatch(message);
    // The last is Node's own error.
    if (name !== "a missing import") expect(result.stderr).not.toMatch(/^\s+at |dist|Node\.js/m);
  });

  test("a program can catch a refusal", async () => {
    const files = {
      "a.mts": `await import("./b.mjs").catch((error) => console.log(error.name, error.line));
        process.on("uncaughtException", (error) => console.log(error.name));
        await import("./b.mjs");`,
      "b.mts": "\n@d let f = 1;",
    };
    expect(await run(files, "a.mts")).toMatchObject(printing("FndecoError 2\nFndecoError\n"));
  });

  test("fndeco run --watch takes --env-file, and restarts after a refusal is mended", async () => {
    const project = createProject({
      ".env": "WORD=saved",
      "main.ts": 'import { greet } from "./a.js"; console.log(greet(), process.env.WORD);',
      "a.ts": "@d let f;",
    });
    const args = [command, "run", "--watch", "--env-file", ".env", "main.ts"];
    const running = project.start(node, args);
    onTestFinished(() => (running.child.kill(), running.exit));
    await vi.waitUntil(
      () => /a\.ts:1:1: A decorator.*Failed running/s.test(running.output),
      120_000,
    );
    project.write({ "a.ts": esm("hi") });
    await vi.waitUntil(() => running.output.includes("HI saved"), 120_000);
  });

  test("--test runs decorated tests, and fails with them", async () => {
    const project = createProject({
      "a.test.ts": `import { equal } from "node:assert"; import { test } from "node:test";
        ${greeter("hi")}
        test("passes", () => equal(greet(), "HI"));
        test("fails", () => equal(greet(), "hi"));`,
    });
    const { status, stdout } = await project.run(node, [command, "run", "--test", "a.test.ts"]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/pass 1\n. fail 1\n/);
    expect(stdout).toContain("a.test.ts:6:29");
  });

  describe.each(WAYS)("$way", ({ launch }) => {
    test.each(["main.mts", "main.cts"])("%s has arguments, input and exit code", async (name) => {
      const project = createProject({
        [name]: `import { readFileSync } from "node:fs";
          const isMain = typeof require === "undefined" || require.main === module;
          console.log(JSON.stringify([isMain, readFileSync(0, "utf8"), ...process.argv.slice(1)]));
          process.exitCode = 7;`,
      });
      const args = ["--help", "a b", "--", "$HOME"];
      const result = await project.run(node, [...launch, name, ...args], { input: "typed" });
      expect(result).toMatchObject({ status: 7, stderr: "" });
      expect(JSON.parse(result.stdout)).toEqual([true, "typed", project.path(name), ...args]);
    });

    test("a handled signal arrives once, and another ends the program", async () => {
      const project = createProject({
        "main.ts": `process.on("SIGINT", () => console.log("interrupted"));
          setInterval(() => {}, 1000);
          console.log("ready");`,
      });
      const running = project.start(node, [...launch, "main.ts"]);
      onTestFinished(() => running.child.kill());
      const printed = (text) => vi.waitUntil(() => running.output.includes(text), 120_000);
      await printed("ready");
      running.child.kill("SIGINT");
      await printed("interrupted");
      running.child.kill("SIGTERM");
      expect(await running.exit).toMatchObject({
        signal: "SIGTERM",
        stdout: "ready\ninterrupted\n",
      });
    });

    test("workers and forks inherit the hooks", async () => {
      const project = createProject({
        "main.ts": `import { fork } from "node:child_process";
          import { once } from "node:events";
          import { Worker } from "node:worker_threads";
          console.log(await once(new Worker("./worker.ts"), "message"));
          fork("./child.ts");`,
        "worker.ts": `import { parentPort } from "node:worker_threads";
          ${greeter("worker")}parentPort!.postMessage(greet());`,
        "child.ts": `${greeter("child")}console.log(greet());`,
      });
      expect(await project.run(node, [...launch, "main.ts"])).toMatchObject(
        printing("[ 'WORKER' ]\nCHILD\n"),
      );
    });
  });

  test("fndeco run needs no node_modules", async () => {
    const project = createProject(
      { "a.ts": `${greeter("hi")}console.log(greet());` },
      { packages: null },
    );
    expect(await project.run(node, [command, "run", "a.ts"])).toMatchObject(printing("HI\n"));
  });
}

describe(`Node ${process.versions.node}`, () => casesOn(process.execPath));
describe.skipIf(lacks(node26))(`Node ${node26.version}`, () => casesOn(node26.path));
for (const other of [node20, node22, node24]) {
  describe.skipIf(lacks(other))(`Node ${other.version}`, () => loadingCasesOn(other.path));
}

test.for([
  { ...node20, outcome: "fails" },
  { ...node22, outcome: "fails" },
  { ...node26, outcome: "works" },
])("require of an ES module with imports $outcome on Node $version", async (node, { skip }) => {
  skip(lacks(node));
  const files = {
    "main.cts": 'console.log(require("./a.mjs").greet());',
    "a.mts": 'export * from "./b.mjs";',
    "b.mts": esm("hi"),
  };
  expect(await runnerOn(node.path)(files, "main.cts")).toMatchObject(
    node.outcome === "works"
      ? printing("HI\n")
      : { status: 1, stdout: "", stderr: expect.stringMatching(/Cannot find module .*b\.mjs/) },
  );
});
