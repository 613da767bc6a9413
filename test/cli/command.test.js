import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { transform } from "../../dist/src/index.js";
import { createProject, installed, root } from "../support/project.js";
import { command, snippetsOf } from "./command.js";

const DECORATED = "declare const d: <F>(f: F) => F;\n@d function f(n: number) {}\n";
const fndeco = (project, ...args) => project.node(command, ...args);

test("--version and --help", async () => {
  const project = createProject();
  const version = await fndeco(project, "--version");
  expect(version).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  for (const args of [["--help"], ["-h"], ["help"]]) {
    const { status, stdout } = await fndeco(project, ...args);
    expect(status).toBe(0);
    expect(stdout).toMatch(/fndeco run FILE.*fndeco print FILE.*fndeco tsc/s);
  }
});

describe("help", () => {
  test.each([
    [["run", "--help"], /^Usage: fndeco run FILE.*--watch/s],
    [["help", "init"], /^Usage: fndeco init .*-y, --yes +Write.*--dry-run +Show/s],
    [["print", "a.ts", "-h"], /^Usage: fndeco print FILE.*--form FORM +"assignment"/s],
    [["--help", "doctor"], /^Usage: fndeco doctor.*--json +Print/s],
    [["help", "tsc"], /^Usage: fndeco tsc .*goes to tsc, --help too/s],
  ])("%j describes that command", async (args, stdout) => {
    const result = await fndeco(createProject(), ...args);
    expect(result).toMatchObject({ status: 0, stderr: "", stdout: expect.stringMatching(stdout) });
  });

  test("leaves --help to the tool or the program that gets the arguments", async () => {
    const project = createProject(
      { "a.js": "console.log(process.argv[2]);" },
      { packages: { typescript: installed("typescript") } },
    );
    expect((await fndeco(project, "tsc", "--help")).stdout).toContain("The TypeScript Compiler");
    expect((await fndeco(project, "run", "a.js", "--help")).stdout).toBe("--help\n");
  });
});

test("a flag that Node rejects keeps Node's exit code, and gets a suggestion", async () => {
  expect(await fndeco(createProject({ "a.js": "" }), "run", "--wacth", "a.js")).toMatchObject({
    status: 9,
    stderr: expect.stringContaining('unknown flag "--wacth". Did you mean "--watch"?'),
  });
});

test("a terminal gets colour, but not under NO_COLOR, and a pipe gets none", async () => {
  const project = createProject({
    "terminal.cjs": `const { getColorDepth } = require("node:tty").WriteStream.prototype;
      for (const stream of [process.stdout, process.stderr]) {
        Object.assign(stream, { isTTY: true, getColorDepth });
      }`,
    "vite.config.js": "export default {};\n",
  });
  const printed = async (flags, args, NO_COLOR) => {
    const env = { NO_COLOR, CI: undefined, TERM: "xterm-256color" };
    const result = await project.run(process.execPath, [...flags, command, ...args], { env });
    return result.stdout + result.stderr;
  };
  const terminal = ["--require", "./terminal.cjs"];
  const init = ["init", "--dry-run"];
  expect(await printed(terminal, init)).toContain('\x1b[32m+import fndeco from "fndeco/vite";');
  expect(await printed(terminal, ["doctor"])).toContain("\x1b[31mfails loudly\x1b[39m  Vite");
  expect(await printed(terminal, ["bogus"])).toContain("\x1b[31mfndeco:");
  for (const plain of [await printed(terminal, init, "1"), await printed([], init)]) {
    expect(plain).toContain("\n+import fndeco");
    expect(plain).not.toContain("\x1b");
  }
});

test.each([
  [[], "name a command"],
  [["--bogus"], 'unknown flag "--bogus"'],
  [["build"], 'unknown command "build". See'],
  [["tcs"], 'Did you mean "tsc"?'],
  [["help", "docter"], 'Did you mean "doctor"?'],
  [["--verison"], 'Did you mean "--version"?'],
  [["init", "--dryrun"], 'unknown flag "--dryrun". Did you mean "--dry-run"?'],
  [["init", "--yes=no"], '--yes takes no value, but got "no"'],
  [["doctor", "-json"], 'unknown flag "-json". Did you mean "--json"?'],
  [["print", "a.ts", "--form"], '--form takes "assignment" or "declaration". See'],
  [["print", "a.ts", "--form=declare"], 'Did you mean "declaration"?'],
  [["print", "a.ts", "b.ts"], 'print takes one argument, but got "b.ts"'],
  [["run"], "name a file"],
  [["print", "--inspect", "a.ts"], 'unknown flag "--inspect"'],
  [["run", "missing.ts"], 'cannot find the file "missing.ts"'],
  [["print", "new\nline\x1b[2J.ts"], 'cannot find the file "new\\nline\\u001b[2J.ts"'],
  [["print", "a.ts", "--bogus"], 'unknown flag "--bogus"'],
  [["print", "package.json"], "neither TypeScript nor JavaScript"],
  [["tsc"], 'no TypeScript. Run "npm install -D typescript"'],
])("%j is a one-line error", async (args, words) => {
  const result = await fndeco(createProject({ "a.ts": "" }), ...args);
  expect(result).toMatchObject({ status: 1, stdout: "" });
  expect(result.stderr).toMatch(/^fndeco: .*\n$/);
  expect(result.stderr).toContain(words);
});

describe("tsc", () => {
  test.each(["4.9.5", "5.5.4", "7.0.2", "8.0.0"])("refuses TypeScript %s", async (version) => {
    const project = createProject({ "node_modules/typescript/package.json": { version } });
    const { status, stderr } = await fndeco(project, "tsc");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^fndeco: TypeScript \S+ is not supported.*npm install.*\n$/);
  });

  test("does not take a compiler from NODE_PATH", async () => {
    const env = { NODE_PATH: `${root}/node_modules` };
    const result = await createProject().run(process.execPath, [command, "tsc", "-v"], { env });
    expect(result.stderr).toContain("no TypeScript");
  });
});

describe("print", () => {
  test("shows the transformed file, and any other as it is", async () => {
    const project = createProject({ "a.ts": DECORATED, "-b.ts": "// @d\nlet  n: number" });
    const { code } = transform(DECORATED, "a.ts");
    expect(await fndeco(project, "print", "a.ts")).toMatchObject({ status: 0, stdout: code });
    expect((await fndeco(project, "print", "--", "-b.ts")).stdout).toBe(project.read("-b.ts"));
  });

  test("shows the form that is asked for", async () => {
    const project = createProject({ "a.ts": DECORATED });
    const { code } = transform(DECORATED, "a.ts", { form: "declaration" });
    expect(code).toContain("const f = ");
    expect((await fndeco(project, "print", "--form", "declaration", "a.ts")).stdout).toBe(code);
  });

  test("follows the plugin entry", async () => {
    const config = (entry) => ({
      compilerOptions: { plugins: [{ name: "fndeco/editor", ...entry }] },
    });
    const project = createProject({ "a.ts": DECORATED });
    project.write({ "tsconfig.json": config({ preserve: false }) });
    expect((await fndeco(project, "print", "a.ts")).stdout).toContain("\nf = d(f);\n");
    project.write({ "tsconfig.json": config({ preserv: false }) });
    const { stderr } = await fndeco(project, "print", "a.ts");
    expect(stderr).toMatch(/^fndeco: unknown option "preserv".*tsconfig.json\)\n$/);
  });

  test("shows a refusal with its frame and no stack", async () => {
    const result = await fndeco(createProject({ "a.ts": "\n@d let f = 1;" }), "print", "a.ts");
    expect(result).toMatchObject({ status: 1, stdout: "" });
    expect(result.stderr).toMatch(/^a.ts:2:1: .*Write `const`.*> 2 \| @d let f = 1;\n +\| \^\n$/s);
  });

  test("ends quietly when the reader stops", async () => {
    const project = createProject({ "a.ts": "// line\n".repeat(200_000) });
    const { child, exit } = project.start(process.execPath, [command, "print", "a.ts"]);
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await exit).toMatchObject({ status: 0, stderr: "" });
  });
});

test("the commands of docs/runners.md print what it says", async () => {
  const [app] = snippetsOf("runners.md", "ts");
  const project = createProject({
    "app.ts": app,
    "app.test.ts": `import { equal } from "node:assert"; import { test } from "node:test";
      import { greet } from "./app.js";
      test("greets", () => equal(greet("a"), "HELLO, A"));`,
  });
  const lines = snippetsOf("runners.md", "sh")[0].trim().split("\n");
  expect(lines).toHaveLength(4);
  for (const line of lines) {
    const [words, expected = "pass 1"] = line.split(/ +# /);
    const [program, ...args] = words.split(" ");
    const result = await project.node(...(program === "npx" ? args.with(0, command) : args));
    expect(result.status).toBe(0);
    expect(result.stdout).toContain(expected);
  }
});
