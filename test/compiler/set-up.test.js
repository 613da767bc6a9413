import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProject, installed, root } from "../support/project.js";
import { originOf, positionOf } from "../support/positions.js";
import { CLEAN, command5, compilers, errorsIn, PLUGIN, tspc5, tspc6 } from "./compilers.js";

const SOURCE = `const shout = (fn: (word: string) => string) => (word: string) => fn(word) + "!";
@shout function f(word: string) { return word + " PLACEHOLDER"; }
console.log(f("hello"));
`;
const sources = { "src/a.ts": SOURCE };

// Asks the checker about the nodes that it is given, as type-driven transformers do.
const SOURCE_TRANSFORMER = `module.exports = (program, config, { ts }) => (context) => (file) => {
  const visit = (node) => {
    if (!ts.isBinaryExpression(node) || node.right.text !== " PLACEHOLDER") return ts.visitEachChild(node, visit, context);
    const checker = program.getTypeChecker();
    const type = checker.typeToString(checker.getTypeAtLocation(node.left));
    return context.factory.updateBinaryExpression(node, node.left, node.operatorToken, context.factory.createStringLiteral(" " + type));
  };
  return visit(file);
};`;

const PROGRAM_TRANSFORMER = `module.exports = (program, host, config, { ts }) =>
  ts.createProgram([...program.getRootFileNames(), __dirname + "/src/extra/more.ts"], program.getCompilerOptions(), host);`;

describe.each([tspc5, tspc6])("$name", (compiler) => {
  test.each([[[]], [["--noEmit"]]])(
    "an entry without transformProgram names its cure %j",
    async (flags) => {
      const project = compiler.project(sources, { plugins: [{ transform: PLUGIN.transform }] });
      const result = await project.compile(...flags);
      expect(result.stdout).toContain('error TS99000: fndeco: add "transformProgram": true');
      expect(result.status).not.toBe(0);
    },
  );

  test.each(["before", "after"])("another transformer may be listed %s fndeco", async (order) => {
    const plugins = [{ transform: "./other.cjs" }, PLUGIN];
    const project = compiler.project(
      { ...sources, "other.cjs": SOURCE_TRANSFORMER },
      { plugins: order === "before" ? plugins : plugins.reverse() },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    expect((await project.node("out/a.js")).stdout).toBe("hello string!\n");
  });

  test.each(["before", "after"])("so may a program transformer, %s", async (order) => {
    const plugins = [{ transform: "./other.cjs", transformProgram: true }, PLUGIN];
    const config = { plugins: order === "before" ? plugins : plugins.reverse() };
    const project = compiler.project({
      ...sources,
      "src/extra/more.ts": SOURCE,
      "other.cjs": PROGRAM_TRANSFORMER,
      "tsconfig.json": compiler.config(config, { include: ["src/*.ts"] }),
    });
    expect(await project.compile()).toMatchObject(CLEAN);
    for (const output of ["out/a.js", "out/extra/more.js"]) {
      expect((await project.node(output)).stdout).toBe("hello PLACEHOLDER!\n");
    }
  });
});

describe.each(compilers)("$name", (compiler) => {
  test.each([
    [{ preserv: false }, 'unknown option "preserv". Remove it, or use one of "preserve".'],
    [{ preserve: "no" }, 'the option "preserve" must be true or false, or "name".'],
  ])("the option %j is an error", async (option, message) => {
    const project = compiler.project(sources, { plugins: [{ ...PLUGIN, ...option }] });
    const result = await project.compile("--noEmit");
    expect(errorsIn(result)).toEqual(["TS99000"]);
    expect(result.stdout).toContain(message);
    expect(result.status).not.toBe(0);
  });
});

test("a TypeScript that is too old is named, with the versions to install", async () => {
  const toolchain = "typescript-old";
  const project = createProject(
    { ...sources, "tsconfig.json": tspc5.config({ lib: undefined }) },
    { packages: { typescript: installed("typescript", toolchain) } },
  );
  for (const command of [
    [join(installed("ts-patch", toolchain), "bin/tspc.js")],
    [join(root, "dist/src/cli/main.js"), "tsc"],
  ]) {
    const { status, stdout, stderr } = await project.node(...command);
    expect(stdout + stderr).toMatch(/TypeScript 5\.4\.\d+ is not supported.* 5\.6 to /);
    expect(status).not.toBe(0);
  }
});

test("outFile joins decorated scripts, with a map into each", async () => {
  const second =
    "declare const unused: 1;\n@shout\nfunction g() { return `second`; }\nconsole.log(g(''));";
  const project = command5.project(
    { "package.json": {}, ...sources, "src/b/a.ts": second },
    { module: "none", outFile: "all.js", outDir: undefined, sourceMap: true },
  );
  expect(await project.compile()).toMatchObject(CLEAN);
  expect((await project.node("all.js")).stdout).toBe("hello PLACEHOLDER!\nsecond!\n");
  const [map, code] = [project.read("all.js.map"), project.read("all.js")];
  expect(originOf(map, code, "return word")).toEqual(positionOf(SOURCE, "return word"));
  expect(originOf(map, code, "`second`")).toEqual(positionOf(second, "`second`"));
});
