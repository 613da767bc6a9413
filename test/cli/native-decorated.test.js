import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLEAN, errorsIn } from "../compiler/compilers.js";
import { originOf, positionOf } from "../support/positions.js";
import { root } from "../support/project.js";
import { command, nativeProject, snippetsOf, tsconfig } from "./command.js";

const GLOBALS = "declare var console: { log(...values: unknown[]): void };\n";
const SHOUT = "export const shout = (fn: () => string) => () => fn().toUpperCase();\n";
const MAIN = `import { shout } from "./shout.js";
@shout export function greet() { return "hi"; }
console.log(greet(), greet.name);
`;
const REFUSED = `// @ts-nocheck\n@shout export let greet = () => "hi";\n`;

const single = (options, more) =>
  nativeProject({
    "tsconfig.json": tsconfig(options),
    "src/globals.d.ts": GLOBALS,
    "src/shout.ts": SHOUT,
    "src/main.ts": MAIN,
    ...more,
  });
const printed = async (project, path = "out/main.js") => (await project.node(path)).stdout;
const modified = (project, path) => statSync(project.path(path), { bigint: true }).mtimeNs;

describe("one project", () => {
  test.each(["module", "commonjs"])(
    "knows other files' const enums and types: %s",
    async (type) => {
      const project = single(
        {},
        {
          "package.json": { type },
          "src/types.ts": "export const enum Level { High = 7 }\nexport interface Shape {}\n",
          "src/ambient.d.ts": "declare const enum Ambient { Low = 3 }\n",
          "src/main.ts": `import { Level, Shape } from "./types.js";
          import { shout } from "./shout.js";
          export { Shape } from "./types.js";
          @shout function show(_?: Shape) { return \`a\${Level.High}\${Ambient.Low}\`; }
          console.log(show());`,
        },
      );
      expect(await project.compile()).toMatchObject(CLEAN);
      expect(project.read("out/main.js")).not.toContain("types.js");
      expect(await printed(project)).toBe("A73\n");
    },
  );

  test("compiles files that are named, and those they import", async () => {
    const project = single({}, { "src/entry.ts": 'import "./main.js";' });
    rmSync(project.path("tsconfig.json"));
    const args = ["src/entry.ts", "src/globals.d.ts", "--lib", "es2022", "--outDir", "out"];
    expect(await project.compile(args)).toMatchObject(CLEAN);
    expect(await printed(project, "out/entry.js")).toBe("HI greet\n");
  });

  test.each([
    ["beside the sources", { outDir: undefined }, "src/main"],
    ["with no rootDir", { rootDir: undefined, outDir: "src/../built" }, "built/src/main"],
  ])("finds the outputs of an unlisted file %s", async (_, options, stem) => {
    const project = single();
    project.write({
      "main.ts": 'import "./src/main.js";',
      "src/entry.ts": 'import "./main.js";',
      "tsconfig.json": tsconfig(options, {
        include: [],
        files: [options.outDir ? "main.ts" : "src/entry.ts", "src/globals.d.ts"],
      }),
    });
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await printed(project, `${stem}.js`)).toBe("HI greet\n");
  });

  test("writes declarations alone, to a folder of their own", async () => {
    const project = single(
      { declaration: true, emitDeclarationOnly: true, declarationDir: "types" },
      { "src/is.mts": "@(<F,>(f: F) => f) export function is(x: unknown): asserts x {}" },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(project.read("types/is.d.mts")).toContain("const is: (x: unknown) => asserts x;");
    expect(project.exists("out")).toBe(false);
  });

  test("under isolatedModules, still drops the imports of types", async () => {
    const project = single(
      { isolatedModules: true },
      {
        "src/types.ts": "export interface Shape {}",
        "src/main.ts": `import { Shape } from "./types.js";\n${MAIN}export let shape: Shape;`,
      },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(project.read("out/main.js")).not.toContain("types.js");
    expect(await printed(project)).toBe("HI greet\n");
  });

  test.each([
    [
      "a global constant in an enum",
      "declare const k = 4",
      "enum E { A = k }\nexport default [E.A];",
      "[ 4 ]",
    ],
    [
      "another file's namespace",
      "declare namespace N { type T = 1 }",
      "import T = N.T;\nexport default [5 as T | 5];",
      "[ 5 ]",
    ],
    ["a type of the library", "", "export default PropertyKey;", "undefined"],
    ["a global const enum", "declare const enum E { A = 3 }", "export default [E.A];", "[ 3 ]"],
    [
      "a const enum that leaves no comment",
      "declare const enum E { A = 3 }",
      "export default [E.A];",
      "[ 3 ]",
      { removeComments: true },
    ],
  ])("a file whose JavaScript depends only on %s", async (_, globals, code, expected, ...more) => {
    const project = single(
      { sourceMap: true, ...more[0] },
      { "src/more.d.ts": globals, "src/main.ts": `${MAIN}${code}` },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    const run = await project.node(
      "-e",
      'import("./out/main.js").then((m) => console.log(m.default))',
    );
    expect(run.stdout).toBe(`HI greet\n${expected}\n`);
  });

  test.each(["module", "commonjs"])("removes fndeco/required from any file: %s", async (type) => {
    const guard = 'import "fndeco/required";\n';
    const project = single(
      { declaration: true, sourceMap: true, emitBOM: true },
      {
        "package.json": { type },
        "src/only.ts": guard,
        "src/shout.ts": guard + SHOUT,
        "src/main.ts": `${guard}import "./only.js";\n${MAIN}`,
      },
    );
    for (const args of [[], ["--listFiles"]]) {
      expect(await project.compile(args)).toMatchObject({ status: 0, stderr: "" });
      expect(await printed(project)).toBe("HI greet\n");
      const outputs = Object.entries(project.files()).filter(([path]) => path.startsWith("out/"));
      expect(outputs.filter(([, text]) => text.includes("fndeco/required"))).toEqual([]);
      expect(project.read("out/only.d.ts")).toBe("\uFEFFexport {};\n");
      expect(project.read("out/main.js")).toMatch(/^\uFEFF/);
      expect(
        originOf(project.read("out/shout.js.map"), project.read("out/shout.js"), "toUpperCase"),
      ).toEqual(positionOf(project.read("src/shout.ts"), "toUpperCase"));
    }
    const asConsumer = ["out/main.d.ts", "out/shout.d.ts", "--ignoreConfig", "--lib", "es5"];
    expect(await project.plainTsc([...asConsumer, "--noEmit"])).toMatchObject(CLEAN);
  });

  describe("of TypeScript 6", () => {
    const watch = join(root, "test/support/parser-watch.cjs");
    const report = `const watch = require(${JSON.stringify(watch)});
      const loaded = () => watch.hasLoadedCompiler() ? "all" : watch.hasLoadedParser() ? "the parser" : "nothing";
      process.on("exit", () => console.error(loaded()));`;
    const compile = async (more, ...args) => {
      const options = { declaration: true, declarationMap: true, sourceMap: true };
      const plugins = [{ name: "fndeco/editor", preserve: false }];
      const project = single(undefined, {
        "base.json": tsconfig({ ...options, plugins }),
        "tsconfig.json": { extends: "./base.json" },
        "report.cjs": report,
        ...more,
      });
      const result = await project.node("-r", "./report.cjs", command, "tsc", ...args);
      return { project, errors: errorsIn(result), loaded: result.stderr.trim() };
    };

    test.each([[[]], [["-b"]]])(
      "the usual project loads nothing for its tsconfig, guard, errors, maps or declarations: %j",
      async (args) => {
        const more = {
          "src/wrong.ts": `import "fndeco/required"; import { shout } from "./shout.js";
            @shout export function misfit(n: number) { return n; }`,
          "src/class.ts": "class A { @((method: () => void, _: unknown) => method) m() {} }",
        };
        const { project, ...rest } = await compile(more, ...args);
        expect(rest).toEqual({ errors: ["src/wrong.ts(2,13) TS2345"], loaded: "nothing" });
        expect(await printed(project)).toBe("HI \n");
        expect(project.read("out/main.d.ts")).toContain("const greet: () => string;");
      },
    );

    test("a refusal and a type guard's declarations load only the parser", async () => {
      const { project, ...rest } = await compile({
        "src/refused.ts": REFUSED,
        "src/is.ts": "@(<F,>(f: F) => f) export function is(x: unknown): asserts x {}",
      });
      expect(rest).toEqual({ errors: ["src/refused.ts(2,1) TS99004"], loaded: "the parser" });
      expect(project.read("out/is.d.ts")).toContain("const is: (x: unknown) => asserts x;");
    });
  });

  test("of several inherited plugin lists, the last wins", async () => {
    const project = single();
    const entry = (preserve) => tsconfig({ plugins: [{ name: "fndeco/editor", preserve }] });
    project.write({
      "a.json": entry(true),
      "b.json": entry(false),
      "tsconfig.json": { extends: ["./a.json", "./b.json"] },
    });
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await printed(project)).toBe("HI \n");
  });

  test("an output that cannot be written is a one-line error", async () => {
    const result = await single({ declaration: true }, { out: "a file" }).compile();
    expect(result).toMatchObject({ status: 1, stdout: "" });
    expect(result.stderr).toMatch(/^fndeco: cannot write ".*\n$/);
  });

  test.for([
    [{ declaration: true }, "plain.js"],
    [{ composite: true, sourceMap: true }, "plain.js.map"],
    [{ declaration: true, declarationMap: true }, "plain.d.ts.map"],
  ])("so is that of an undecorated file, with %j", async ([options, output]) => {
    const files = { "src/plain.ts": "export const one = 1;", [`out/${output}/in-the-way`]: "" };
    const result = await single(options, files).compile();
    expect(result).toMatchObject({ status: 1, stdout: "" });
    expect(result.stderr).toMatch(/^fndeco: cannot write ".*\n$/);
    expect(result.stderr).toContain(`${output}"`);
  });

  test("an incremental build without declarations reports it as tsc does", async () => {
    const files = { "src/plain.ts": "export const one = 1;", "out/plain.js/in-the-way": "" };
    const result = await single({ incremental: true }, files).compile();
    expect(result).toMatchObject({ stderr: "", stdout: expect.stringContaining("TS5033") });
    expect(result.status).not.toBe(0);
  });

  test("reads UTF-16, and keeps emitBOM and newLine", async () => {
    const project = single(
      { emitBOM: true, newLine: "crlf", sourceMap: true },
      { "src/main.ts": Buffer.from(`\uFEFF${MAIN}`, "utf16le") },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(project.read("out/main.js")).toMatch(/^\uFEFFimport .*;\r\n/);
    expect(await printed(project)).toBe("HI greet\n");
  });

  test("takes `preserve` from an inherited plugin entry, and notices a change", async () => {
    const project = single();
    const entry = (preserve) => tsconfig({ plugins: [{ name: "fndeco/editor", preserve }] });
    project.write({ "tsconfig.json": { extends: "./base.json" } });
    for (const [preserve, expected] of [
      [false, "HI \n"],
      [true, "HI greet\n"],
    ]) {
      project.write({ "base.json": entry(preserve) });
      expect(await project.compile(["--incremental"])).toMatchObject(CLEAN);
      expect(await printed(project)).toBe(expected);
    }
  });

  test("checks JSDoc types in JavaScript, with no false error under noEmitOnError", async () => {
    const project = single(
      { checkJs: true, noEmitOnError: true, noUnusedLocals: true, noUnusedParameters: true },
      {
        "src/first.js": `/** @template F @param {F} f */
          const pass = (f) => f;
          /**
           * @template T
           * @param {T[]} items
           * @returns {T}
           */
          @pass export function first(items) { return items[0]; }
          console.log(first([5]));`,
      },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await printed(project, "out/first.js")).toBe("5\n");
  });
});

describe("--incremental", () => {
  test("writes only what changed, and repeats an error that still stands", async () => {
    const project = single({ incremental: true }, { "src/other.ts": "export {};" });
    expect(await project.compile()).toMatchObject(CLEAN);
    const before = modified(project, "out/other.js");

    project.write({ "src/shout.ts": SHOUT.replace("fn: () => string", "fn: () => 'x'") });
    for (let run = 0; run < 2; run++) {
      expect(errorsIn(await project.compile())).toEqual(["src/main.ts(2,1) TS2345"]);
    }
    project.write({ "src/shout.ts": SHOUT, "src/main.ts": MAIN.replace("@shout", "void shout;") });
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await printed(project)).toBe("hi greet\n");
    expect(modified(project, "out/other.js")).toBe(before);
  });

  test("sees a change in a file that the tsconfig does not list", async () => {
    const project = single();
    const files = ["src/main.ts", "src/globals.d.ts"];
    project.write({ "tsconfig.json": tsconfig({ incremental: true }, { include: [], files }) });
    expect(await project.compile()).toMatchObject(CLEAN);
    project.write({ "src/shout.ts": SHOUT.replace("toUpperCase()", "repeat(2)") });
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await printed(project)).toBe("hihi greet\n");
  });

  test("keeps a declaration map right when only the map changes", async () => {
    const source = `const pass = <F,>(f: F) => f;
@pass export function is(x: unknown): asserts x {}
export const last = 1;\n`;
    const project = single({ composite: true, declarationMap: true }, { "src/is.ts": source });
    expect(await project.compile()).toMatchObject(CLEAN);
    project.write({ "src/is.ts": `\n\n${source}` });
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(originOf(project.read("out/is.d.ts.map"), project.read("out/is.d.ts"), "last")).toEqual(
      positionOf(project.read("src/is.ts"), "last"),
    );
  });
});

describe("--build", () => {
  const library = `${SHOUT}@shout export function greet() { return "hi"; }\n`;
  const solution = (options) =>
    nativeProject({
      "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "side" }] },
      "lib/tsconfig.json": tsconfig({ composite: true, ...options }),
      "lib/src/index.ts": library,
      "side/tsconfig.json": tsconfig(),
      "side/src/index.ts": library,
      "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
      "app/src/globals.d.ts": GLOBALS,
      "app/src/main.ts": `import { greet, shout } from "../../lib/out/index.js";
        @shout function twice() { return greet() + "x"; }
        console.log(twice());`,
    });
  const statusLines = ({ stdout }) =>
    [...stdout.matchAll(/^[\d:]+ [AP]M - (?!Projects)(.*)/gm)].map(([, line]) => line);

  test("builds in order, skips what is up to date, and follows a changed type", async () => {
    const project = solution();
    expect(statusLines(await project.compile(["-b", "-v"]))).toEqual(
      ["lib", "app", "side"].map((name) => `Building project '${name}/tsconfig.json'...`),
    );
    expect(await printed(project, "app/out/main.js")).toBe("HIX\n");
    const before = modified(project, "app/out/main.js");
    expect(statusLines(await project.compile(["-b", "-v"]))).toEqual(
      ["lib", "app", "side"].map((name) => `Project '${name}/tsconfig.json' is up to date`),
    );
    expect(modified(project, "app/out/main.js")).toBe(before);

    project.write({ "lib/src/index.ts": library.replace("=> () =>", "=> (_: 1) =>") });
    expect(errorsIn(await project.compile(["-b"]))).toEqual([
      "app/src/main.ts(2,42) TS2554",
      "app/src/main.ts(3,21) TS2554",
    ]);
  });

  test("does not trust what plain tsc has built", async () => {
    const project = solution();
    expect(await project.plainTsc(["-b", "--noCheck"])).toMatchObject(CLEAN);
    expect(await printed(project, "app/out/main.js")).toBe("hix\n");
    expect(await project.compile(["-b", "--noCheck"])).toMatchObject(CLEAN);
    expect(await printed(project, "app/out/main.js")).toBe("HIX\n");
  });

  test("a refusal fails every run until it is mended, and spares other projects", async () => {
    const project = solution();
    project.write({ "lib/src/refused.ts": REFUSED });
    for (let run = 0; run < 2; run++) {
      const result = await project.compile(["-b"]);
      expect([errorsIn(result), result.status]).toEqual([["lib/src/refused.ts(2,1) TS99004"], 2]);
      expect(project.exists("lib/out/refused.js")).toBe(false);
    }
    const before = modified(project, "side/out/index.js");
    project.write({ "lib/src/refused.ts": library });
    expect(await project.compile(["-b"])).toMatchObject(CLEAN);
    expect(await printed(project, "app/out/main.js")).toBe("HIX\n");
    expect(modified(project, "side/out/index.js")).toBe(before);
  });

  test("a refusal counts for noEmitOnError and --stopBuildOnErrors", async () => {
    const project = solution({ noEmitOnError: true });
    project.write({ "lib/src/refused.ts": REFUSED });
    const result = await project.compile(["-b", "--stopBuildOnErrors"]);
    expect([errorsIn(result), result.status]).toEqual([["lib/src/refused.ts(2,1) TS99004"], 1]);
    const built = ["lib", "app", "side"].filter((name) => project.exists(`${name}/out`));
    expect(built).toEqual(["side"]);
  });

  test("two projects over the same sources each get their own format", async () => {
    const project = single();
    project.write({
      "tsconfig.cjs.json": tsconfig({ module: "commonjs", outDir: "cjs" }),
      "cjs/package.json": { type: "commonjs" },
    });
    expect(await project.compile(["-b", ".", "tsconfig.cjs.json"])).toMatchObject(CLEAN);
    expect(await printed(project)).toBe("HI greet\n");
    expect(await printed(project, "cjs/main.js")).toBe("HI greet\n");
  });
});

describe("docs/typescript-7.md", () => {
  test("its commands work", async () => {
    const project = single();
    const [block] = snippetsOf("typescript-7.md", "sh");
    const lines = block.trim().split("\n");
    expect(lines).toHaveLength(4);
    for (const line of lines.filter((each) => !each.includes("--watch"))) {
      const args = /^npx fndeco tsc(.*?)(?:#.*)?$/.exec(line)[1].match(/\S+/g) ?? [];
      expect(await project.compile(args)).toMatchObject(CLEAN);
    }
    project.write({ "base.json": tsconfig() });
    const [config] = snippetsOf("typescript-7.md", "json");
    project.write({ "tsconfig.json": { extends: "./base.json", ...JSON.parse(config) } });
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await printed(project)).toBe("HI \n");
  });

  test.each([
    [["-b", "-w", "--locale", "de"], "locale"],
    [["--locale", "de"], "locale"],
    [["--explainFiles"], "explainFiles"],
    [["--traceResolution"], "traceResolution"],
    [["--diagnostics"], "diagnostics"],
    [["--extendedDiagnostics"], "extendedDiagnostics"],
    [["--generateTrace", "x"], "generateTrace"],
    [["--generateCpuProfile", "x"], "generateCpuProfile"],
    [["--pprofDir", "x"], "pprofDir"],
  ])("%j is refused by name", async (args, name) => {
    const project = single();
    const result = await project.compile(args);
    expect(result).toMatchObject({ status: 1, stdout: "" });
    expect(result.stderr).toMatch(new RegExp(`^fndeco: --${name} is not available .*\n$`));
    expect(project.exists("out")).toBe(false);
  });

  test("in a tsconfig such an option draws a warning", async () => {
    const project = single({ traceResolution: true });
    const result = await project.compile();
    expect(result).toMatchObject({ status: 0, stdout: "" });
    expect(result.stderr).toContain("--traceResolution is not available");
    expect(await printed(project)).toBe("HI greet\n");
  });
});
