import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { fixtures, fixtureSources } from "../support/fixtures.js";
import { createProject, installed } from "../support/project.js";
import { lacks } from "../support/tools.js";
import { eventually } from "./support/build.js";

const BUN = {
  path: join(installed("@oven/bun-linux-x64", "bun"), "bin/bun"),
  advice: "No Bun in test/toolchains/bun. `npm run test:all` installs it, on linux-x64 only.",
  isRequired: process.platform === "linux" && process.arch === "x64",
};

const LOUD = "const loud = (fn) => () => fn().toUpperCase();";

const FILES = {
  ...fixtureSources("samples/"),
  "bunfig.toml": 'preload = ["fndeco/bun"]\n[test]\npreload = ["fndeco/bun"]\n',
  "empty.toml": "",
  "greet.ts": `import "fndeco/required";\n${LOUD}\n@loud export function greet(): string { return "hi"; }`,
  "legacy.cjs": `require("./required.ts");\n${LOUD}\n@loud function old() { return "old"; }\nmodule.exports = { old };`,
  "required.ts": 'import "fndeco/required";',
  "view.tsx": `/** @jsxRuntime classic */\n/** @jsx h */\nconst h = (tag: string) => tag;\n${LOUD}\n@loud export function view() { return <b />; }`,
  "main.ts": `import { unwrap } from "fndeco/runtime";
    import { greet } from "./greet";
    import { view } from "./view";
    const isOneRuntime = require("fndeco/runtime").unwrap === unwrap;
    console.log(greet(), greet.name, require("./legacy.cjs").old(), view(), isOneRuntime);`,
  "lines.ts": `const same = (..._: unknown[]) => <T>(fn: T) => fn
const here = (line: number) => console.log(line, /lines.ts:(\\d+)/.exec(new Error().stack!.split("\\n")[2])![1])

@same("a")

// A comment,
// and more.
@same()
function outer(depth: number) {
  here(10)
  @same() function inner() {
    here(12)
  }
  if (depth > 0) outer(depth - 1)
  inner()
}
here(17)
function over(a: string): void;
function over(a: number): void;
@same(over.name)
function over(_: unknown) {
  here(22);
}
outer(0); over(1);
here(25);
`,
};
const PRINTED = "HI greet OLD B true\n";

describe.skipIf(lacks(BUN))("Bun", () => {
  let project;
  beforeAll(() => {
    project = createProject(FILES);
  });

  const env = { DO_NOT_TRACK: "1", BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0" };
  const bun = (...args) => project.run(BUN.path, ["--no-install", ...args], { env });
  const bare = (...args) => bun("--config=empty.toml", ...args);
  const printed = (stdout) => ({ status: 0, signal: null, stdout, stderr: "" });

  function build(plugins, config) {
    project.write({
      "build.js": `import fndeco from "fndeco/bun";
        import { readFileSync } from "node:fs";
        const dropping = { name: "dropping", setup: (build) => build.onLoad({ filter: /greet/ }, ({ path }) =>
          ({ contents: readFileSync(path, "utf8").replace("@loud", "").replace(/^import.*/, "") })) };
        await Bun.build({ entrypoints: ["main.ts"], target: "node", plugins: [${plugins}], ...${JSON.stringify(config)} });`,
    });
    return bare("build.js");
  }

  test("runs modules, CommonJS and JSX", async () => {
    expect(await bun("main.ts")).toEqual(printed(PRINTED));
  });

  test.each(["--watch", "--hot"])("%s follows edits to a decorated file", async (flag) => {
    const version = (text) => ({
      "edited.ts": `${LOUD}\n@loud export function edited() { return "${text}"; }`,
    });
    project.write({
      ...version("first"),
      "watched.ts": 'import { edited } from "./edited";\nconsole.log(edited());',
    });
    const running = project.start(BUN.path, ["--no-install", flag, "watched.ts"], { env });
    // Bun may begin to watch only after it has printed, so each look writes the file again.
    const follows = (files, text) =>
      eventually(() => {
        if (!running.output.includes(text)) project.write(files);
        expect(running.output).toContain(text);
      });
    try {
      await eventually(() => expect(running.output).toContain("FIRST"));
      await follows(version("second"), "SECOND");
      await follows(
        { "edited.ts": "@loud export declare function edited(): string;" },
        "edited.ts:1:",
      );
      await follows(version("mended"), "MENDED");
    } finally {
      running.child.kill();
      await running.exit;
    }
  });

  test("fails without the preload", async () => {
    const { status, stderr } = await bare("view.tsx");
    expect(stderr).toContain("view.tsx:5:");
    expect(status).toBe(1);
  });

  test("builds the samples", async () => {
    const entrypoints = fixtures.map(({ entry }) => `samples/${entry}`);
    const config = { entrypoints, root: "samples", outdir: "built", target: "bun" };
    expect(await build("fndeco()", config)).toEqual(printed(""));
    for (const { name, expected } of fixtures) {
      expect(await bare(`built/${name}/main.js`), name).toEqual(printed(expected));
    }
  });

  test.each(["declaration", "assignment"])("keeps stack lines in the %s form", async (form) => {
    project.write({
      "preload.js": `import fndeco from "fndeco/bun"; Bun.plugin(fndeco({ form: "${form}" }));`,
    });
    const lines = [17, 10, 12, 22, 25].map((line) => `${line} ${line}\n`).join("");
    expect(await bare("--preload=./preload.js", "lines.ts")).toEqual(printed(lines));
  });

  test("takes options in a preload", async () => {
    project.write({
      "preload.js": 'import fndeco from "fndeco/bun"; Bun.plugin(fndeco({ preserve: false }));',
    });
    const expected = printed(PRINTED.replace("greet", ""));
    expect(await bare("--preload=./preload.js", "main.ts")).toEqual(expected);
  });

  test("tests", async () => {
    project.write({
      "greet.test.ts": `import { expect, test } from "bun:test";
        import { greet } from "./greet";
        ${LOUD}
        @loud function local() { return "local"; }
        test("applies", () => expect([greet(), local()]).toEqual(["HI", "LOCAL"]));`,
    });
    const { status, stderr } = await project.run(BUN.path, ["test"], { env });
    expect(stderr).toContain("1 pass");
    expect(status).toBe(0);
  });

  test.each(["fndeco", "fndeco(), dropping"])("builds with the plugins %s", async (plugins) => {
    expect(await build(plugins, { outdir: "out" })).toEqual(printed(""));
    expect(await project.node("out/main.js")).toEqual(printed(PRINTED));
  });

  test.each(["dropping, fndeco()", 'fndeco({ exclude: "greet.ts" }), dropping'])(
    "leaves no output with the plugins %s",
    async (plugins) => {
      const { status, stderr } = await build(plugins, { outdir: "dropped" });
      expect(stderr).toContain("greet.ts:3:1: This decorator was not applied");
      expect([status, project.exists("dropped/main.js")]).toEqual([1, false]);
    },
  );

  test("leaves a file that the build takes as text", async () => {
    project.write({ "text.ts": 'import text from "./legacy.cjs"; console.log(text);' });
    const config = { entrypoints: ["text.ts"], outdir: "out", loader: { ".cjs": "text" } };
    expect(await build("fndeco(), dropping", config)).toEqual(printed(""));
    expect(await project.node("out/text.js")).toEqual(printed(`${FILES["legacy.cjs"]}\n`));
  });

  test("refuses a decorator that cannot be applied", async () => {
    project.write({ "refused.ts": "\n@loud const value = 1;" });
    const results = [
      await bun("refused.ts"),
      await build("fndeco()", { entrypoints: ["refused.ts"] }),
    ];
    for (const { status, stderr } of results) {
      expect(stderr).toContain("refused.ts:2:1: ");
      expect(status).toBe(1);
    }
  });
});
