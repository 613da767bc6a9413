// `import "fndeco/required";` is gone wherever fndeco builds a file, and throws wherever it does not.
import { createRequire } from "node:module";
import { buildSync } from "esbuild";
import { build as rolldown } from "rolldown";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { transform } from "../../dist/src/index.js";
import { transformer } from "../../dist/transformer/index.js";
import { CLEAN, command6, tspc5 } from "../compiler/compilers.js";
import { installed } from "../support/project.js";
import { buildAndRun, GREETING, printed, typeScriptProject } from "./support/build.js";

const IMPORT = 'import "fndeco/required";\n';
const THROWN = "was built without fndeco, so its function decorators were dropped";

/** plain.ts has no `@`, and only the import makes it a module. */
const FILES = {
  "main.ts": `${IMPORT}import "./plain.js";\n${GREETING}`,
  "plain.ts": `${IMPORT}const greet = 'import "fndeco/required";';\nconsole.log(greet);\n`,
};
const PRINTED = `${IMPORT}hi!\n`;

describe("transform()", () => {
  test.each([
    `// ${IMPORT}`,
    `/*\n${IMPORT}*/`,
    `const text = \`\n${IMPORT}\`;`,
    `const page = <pre>\n${IMPORT}</pre>;`,
    'import "fndeco/required/other";',
    'load("fndeco/required");',
  ])("leaves %j alone", (code) => {
    expect(transform(code, "a.tsx")).toBeNull();
  });

  test.each([
    ["a.ts", `export const a = b\n${IMPORT}(c)()`, "export const a = b\n;\n(c)()"],
    ["a.ts", "import\r\n'fndeco/required'\r\nexport {}", ";\r\n\r\nexport {}"],
    ["a.js", `${IMPORT}await a;`, "export {};\nawait a;"],
    ["a.cjs", 'require("fndeco/required");\nexports.a = 1;', ";\nexports.a = 1;"],
  ])("in %s, keeps the meaning and the lines of %j", (name, code, expected) => {
    expect(transform(code, name).code).toBe(expected);
  });
});

describe("with fndeco, the import is gone", () => {
  test.each([
    "Rollup with @rollup/plugin-typescript",
    "Rollup with esbuild",
    "Vite 8",
    "Vite 7",
    "Rolldown",
    "esbuild",
    "webpack with ts-loader",
    "Rspack with SWC",
  ])("in %s", async (host) => {
    expect(await buildAndRun(typeScriptProject(FILES), host)).toBe(PRINTED);
  });

  test("in Node", async () => {
    const project = typeScriptProject({
      ...FILES,
      "plain.cjs": 'require("fndeco/required");',
      "start.js": `${IMPORT}import "./plain.cjs";\nimport "./main.ts";`,
    });
    const result = await project.node("--import", "fndeco/register", "start.js");
    expect(result).toMatchObject({ stdout: PRINTED, stderr: "" });
  });

  test("in transpileModule", async () => {
    const project = typeScriptProject({});
    for (const [name, text] of Object.entries(FILES)) {
      const { outputText } = ts.transpileModule(text, {
        compilerOptions: { module: "esnext" },
        transformers: { before: [transformer] },
      });
      project.write({ [`out/${name.replace(".ts", ".js")}`]: outputText });
    }
    expect(await printed(project)).toBe(PRINTED);
  });

  test.each([
    [tspc5.name, "a decorated program", tspc5, FILES["main.ts"], PRINTED],
    [command6.name, "a program with no decorator", command6, 'import "./plain.js";', IMPORT],
  ])("in %s, from %s and its declarations", async (_, __, compiler, main, expected) => {
    const files = { "src/main.ts": main, "src/plain.ts": FILES["plain.ts"] };
    const project = compiler.project(files, { declaration: true });
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await printed(project)).toBe(expected);
    expect(project.read("out/main.d.ts")).not.toContain("fndeco");
    expect(project.read("out/plain.d.ts")).toBe("export {};\n");
  });
});

describe("without fndeco, the file throws before it runs", () => {
  const swc = (text) =>
    createRequire(import.meta.url)(installed("@swc/core", "other-tools")).transformSync(text, {
      jsc: { parser: { syntax: "typescript", decorators: true }, target: "es2022" },
    }).code;

  async function expectThrow(project) {
    const { status, stdout, stderr } = await project.node("out/main.js");
    expect(stderr).toContain(THROWN);
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  }

  test("after plain tsc", async () => {
    const project = command6.project({ "src/main.ts": IMPORT + GREETING });
    await project.plainTsc();
    await expectThrow(project);
  });

  test("after SWC, which otherwise drops the decorator in silence", async () => {
    expect(await printed(typeScriptProject({ "out/main.js": swc(GREETING) }))).toBe("hi\n");
    await expectThrow(typeScriptProject({ "out/main.js": swc(IMPORT + GREETING) }));
  });

  test.each([
    ["esbuild", (input, outfile) => buildSync({ entryPoints: [input], outfile, bundle: true })],
    ["Rolldown", (input, file) => rolldown({ input, output: { file, minify: true } })],
  ])("after tree shaking by %s", async (_, bundle) => {
    const project = typeScriptProject({ "main.js": swc(IMPORT + GREETING) });
    await bundle(project.path("main.js"), project.path("out/main.js"));
    await expectThrow(project);
  });
});
