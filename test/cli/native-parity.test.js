// On projects without decorators, `fndeco tsc` and the native tsc must not be told apart.
import { describe, expect, test } from "vitest";
import { nativeProject, tsconfig } from "./command.js";

const GOOD = {
  "tsconfig.json": tsconfig(),
  "src/a.ts": 'import { Level } from "./b.js";\nexport const a: number = Level.High;\n',
  "src/b.ts": "/** Levels. */\nexport const enum Level { Low, High }\n",
};
const ONE_ERROR = { ...GOOD, "src/c.ts": '/* é😀 */\texport const c: number = "";\n' };
const ERRORS = {
  ...ONE_ERROR,
  "src/d.ts": `interface P { x: { y: number } }
const wrong = { x: { y: "" } };
export const p: P = wrong;
export const q: P = {};
export const n: number[] = [[
  1,
  2,
  3,
  4,
]];\n`,
};
const configured = (options, files = GOOD) => ({ ...files, "tsconfig.json": tsconfig(options) });
const LOOSE = { "a.ts": 'export const a: number = "";\n' };
// ES5 has no type for a generator, which the compiler notices only when it checks one.
const GENERATOR = { "a.ts": `${LOOSE["a.ts"]}export function* g() { yield 1; }\n` };
const SMALL = ["--lib", "es5", "--skipLibCheck"];

const SOLUTION = {
  "tsconfig.json": { files: [], references: [{ path: "app" }] },
  "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
  "app/src/main.ts": 'import { n } from "../../lib/src/n.js";\nexport const m: number = n;\n',
  "lib/tsconfig.json": tsconfig({ composite: true }),
  "lib/src/n.ts": "export const n = 1;\n",
};
const BROKEN_SOLUTION = { ...SOLUTION, "lib/src/n.ts": "export const n: string = 1;\n" };
const withApp = (options) => ({
  ...SOLUTION,
  "app/tsconfig.json": tsconfig(options, { references: [{ path: "../lib" }] }),
});

/** Each is a name, the files, the exit code, and the command lines, of which the last counts. */
const CASES = [
  ["a clean project", GOOD, 0, []],
  ["all outputs", GOOD, 0, ["-d", "--declarationMap", "--sourceMap", "--emitBOM"]],
  ["--incremental", GOOD, 0, ["--incremental"]],
  ["-p with other options", GOOD, 0, ["-p", "tsconfig.json", "--outDir", "x", "-m", "preserve"]],
  ["an unset option", configured({ declaration: true }), 0, ["--declaration", "null", "--emitBOM"]],
  ["more inputs", { ...GOOD, "src/j.js": "export {};" }, 0, ["--allowJs", "--listFiles"]],
  ["a response file", { ...GOOD, args: "--outDir y" }, 0, ["@args"]],
  ["--listFilesOnly", ERRORS, 0, ["--listFilesOnly"]],
  ["errors", ERRORS, 2, []],
  ["errors, --pretty", ERRORS, 2, ["--pretty"]],
  ["one error, --pretty", ONE_ERROR, 2, ["--pretty", "--noEmit"]],
  ["errors in one file", { ...ERRORS, "src/c.ts": "" }, 2, ["--pretty", "--noEmit"]],
  ["pretty from the tsconfig", configured({ pretty: true }, ONE_ERROR), 2, []],
  ["--noEmitOnError", ERRORS, 1, ["--noEmitOnError"]],
  ["--quiet", ERRORS, 2, ["--quiet"]],
  ["a syntax error", { ...ERRORS, "src/e.ts": "let = ;" }, 2, ["--listFiles"]],
  ["bad options", configured({ baseUrl: ".", bogus: 1 }), 2, ["--pretty"]],
  ["bad options, listed", configured({ baseUrl: ".", bogus: 1 }), 2, ["--listFiles"]],
  ["no inputs", { "tsconfig.json": tsconfig() }, 2, ["--pretty"]],
  ["no inputs at all", { "tsconfig.json": { files: [] } }, 2, []],
  ["file arguments", LOOSE, 2, ["a.ts", "-d", "--listEmittedFiles", ...SMALL]],
  ["file arguments, --noEmit", LOOSE, 2, ["a.ts", "--noEmit", "--pretty", ...SMALL]],
  ["file arguments, --noEmitOnError", LOOSE, 1, ["a.ts", "--noEmitOnError", ...SMALL]],
  ["a global type that one file lacks", GENERATOR, 2, ["a.ts", ...SMALL]],
  ["no global types at all", GENERATOR, 2, ["a.ts", "--noLib"]],
  ["a missing file", LOOSE, 2, ["missing.ts", ...SMALL]],
  ["a file beside a tsconfig", GOOD, 1, ["src/a.ts"]],
  ["--ignoreConfig", GOOD, 0, ["src/b.ts", "--ignoreConfig", ...SMALL]],
  ["an unknown flag", GOOD, 1, ["--bogus"]],
  ["a missing project", GOOD, 1, ["-p", "missing"]],
  ["--watch with a missing project", GOOD, 1, ["-w", "-p", "missing"]],
  ["--watch with --listFilesOnly", GOOD, 1, ["-w", "--listFilesOnly"]],
  ["-b --watch with --dry", SOLUTION, 1, ["-b", "-w", "--dry"]],
  ["-b --watch with a foreign option", SOLUTION, 1, ["-b", "-w", "--outDir", "x"]],
  ["no tsconfig", LOOSE, 1, []],
  ["--version", GOOD, 0, ["--version"]],
  ["--showConfig", GOOD, 0, ["--showConfig"]],
  ["--init", LOOSE, 0, ["--init"]],
  ["-b", SOLUTION, 0, ["-b"]],
  ["-b twice", SOLUTION, 0, ["-b"], ["-b", "--listEmittedFiles"]],
  ["-b --force", SOLUTION, 0, ["-b"], ["-b", "lib", "-f", "--listEmittedFiles"]],
  ["-b --dry", SOLUTION, 0, ["-b", "lib"], ["-b", "--dry"]],
  ["-b --clean", SOLUTION, 0, ["-b"], ["-b", "--clean"]],
  ["-b with errors", BROKEN_SOLUTION, 2, ["-b"], ["--build", "--pretty", "--sourceMap"]],
  ["-b --stopBuildOnErrors", BROKEN_SOLUTION, 2, ["-b", "--stopBuildOnErrors"]],
  ["-b with a foreign option", SOLUTION, 1, ["-b", "--outDir", "x"]],
  ["-b with a missing project", SOLUTION, 1, ["-b", "missing"]],
  ["-b with one missing project", SOLUTION, 1, ["-b", "lib", "missing"]],
  [
    "-b with a cycle",
    { ...SOLUTION, "lib/tsconfig.json": SOLUTION["app/tsconfig.json"] },
    4,
    ["-b"],
  ],
  ["-p with an unbuilt reference", SOLUTION, 2, ["-p", "app"]],
  ["-p with a built reference", withApp({ declaration: true }), 0, ["-b", "lib"], ["-p", "app"]],
];

async function observe(files, runner, commandLines) {
  const project = nativeProject(files);
  let result;
  for (const args of commandLines) result = await project[runner](args);
  const written = Object.entries(project.files()).map(([path, text]) => [
    path,
    path.endsWith(".tsbuildinfo") ? "" : text,
  ]);
  const stdout = result.stdout
    .replaceAll(project.folder, "")
    .replace(/\d\d:\d\d:\d\d [AP]M/g, "time");
  return { ...result, stdout, files: Object.fromEntries(written) };
}

describe("output, exit code and written files are the native tsc's", () => {
  test.each(CASES)("%s", async (_, files, status, ...commandLines) => {
    const expected = await observe(files, "plainTsc", commandLines);
    expect(expected.status).toBe(status);
    expect(await observe(files, "compile", commandLines)).toEqual(expected);
  });

  test("from a subfolder, with colours forced", async () => {
    const project = nativeProject(ERRORS);
    const options = { cwd: project.path("src"), env: { FORCE_COLOR: "1", NO_COLOR: undefined } };
    const expected = await project.plainTsc([], options);
    expect(expected.stdout).toContain("\x1b[96mc.ts");
    expect(await project.compile([], options)).toEqual(expected);
  });
});
