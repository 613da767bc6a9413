import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, statSync, symlinkSync, unlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { command } from "../cli/command.js";
import { canLinkFiles, isWindows } from "../support/platform.js";
import { createProject } from "../support/project.js";
import { filesIn } from "./support.js";

const MANIFEST = { type: "module", devDependencies: { fndeco: "*" } };
const CONFIG = "export default { plugins: [] };\n";
const EDITED = 'import fndeco from "fndeco/vite";\n\nexport default { plugins: [fndeco()] };\n';

function projectWith(files, options) {
  const project = createProject(
    { "package.json": MANIFEST, "vite.config.js": CONFIG, ...files },
    options,
  );
  const fndeco = (args, more) => project.run(process.execPath, [command, ...args], more);
  return { ...project, fndeco };
}

describe("init", () => {
  test("shows a diff, asks, and has nothing to do the second time", async () => {
    const project = projectWith();
    const first = await project.fndeco(["init"], { input: "y\n" });
    expect(first).toMatchObject({ status: 0, stderr: "" });
    expect(first.stdout).toBe(`--- vite.config.js
+++ vite.config.js
@@ -1,1 +1,3 @@
-export default { plugins: [] };
+import fndeco from "fndeco/vite";
+
+export default { plugins: [fndeco()] };

Make these edits? [y/N] 
Edited vite.config.js.
`);
    expect(project.read("vite.config.js")).toBe(EDITED);
    expect(await project.fndeco(["init"])).toMatchObject({
      status: 0,
      stdout: "Nothing to change.\n",
    });
  });

  test.each([
    ["n\n", 0, "Nothing was changed."],
    ["\n", 0, "Nothing was changed."],
    ["", 1, '"--yes" makes the edits unasked'],
  ])("changes nothing for the answer %j", async (input, status, message) => {
    const project = projectWith();
    const result = await project.fndeco(["init"], { input });
    expect(result.status).toBe(status);
    expect(result.stdout + result.stderr).toContain(message);
    expect(project.read("vite.config.js")).toBe(CONFIG);
  });

  test("--dry-run shows the diff, and neither asks nor writes", async () => {
    const project = projectWith();
    expect(await project.fndeco(["init", "--dry-run", "--yes"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/\[fndeco\(\)\] };\n\nNothing was changed.\n$/),
    });
    expect(project.read("vite.config.js")).toBe(CONFIG);
  });

  test("gives up on a pipe that stays open and silent", async () => {
    const project = projectWith();
    const child = spawn(process.execPath, [command, "init"], { cwd: project.folder });
    expect(await once(child, "exit")).toEqual([1, null]);
    expect(project.read("vite.config.js")).toBe(CONFIG);
  });

  test("keeps what was saved while it waited for the answer", async () => {
    const project = projectWith();
    const child = spawn(process.execPath, [command, "init"], { cwd: project.folder });
    await once(child.stdout, "data");
    project.write({ "vite.config.js": "// Mine.\n" });
    child.stdin.end("y\n");
    const [[message], [status]] = await Promise.all([
      once(child.stderr, "data"),
      once(child, "close"),
    ]);
    expect([status, String(message)]).toEqual([1, expect.stringContaining("changed meanwhile")]);
    expect(project.read("vite.config.js")).toBe("// Mine.\n");
  });

  test("from a folder below, names the install", async () => {
    const manifest = { devDependencies: { fndeco: "file:a.tgz", typescript: "7.0.2" } };
    const files = { "package.json": manifest, "pnpm-lock.yaml": "", "src/a.ts": "" };
    const project = projectWith(files, { packages: null });
    const { stdout } = await project.fndeco(["init", "--yes"], { cwd: project.path("src") });
    expect(stdout).toContain('The dependencies have changed: run "pnpm install".');
    expect(await project.fndeco(["doctor"])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('fndeco (package.json)\n    Run "pnpm install".'),
    });
  });

  test("writes no range for fndeco, whose name on npm is not ours", async () => {
    const project = projectWith({ "package.json": "{}" }, { packages: null });
    const { stdout } = await project.fndeco(["init", "--yes"]);
    expect(stdout).toMatch(/npm install -D \.\/fndeco-[\d.]+tgz/);
    expect(project.read("package.json")).toBe("{}");
  });

  test.runIf(canLinkFiles)(
    "prints the lines for a file that it leaves, and edits the others",
    async () => {
      const shared = createProject({ "rollup.config.js": CONFIG });
      const project = projectWith({ "webpack.config.js": "export default make();" });
      symlinkSync(shared.path("rollup.config.js"), project.path("rollup.config.js"));
      const { status, stdout } = await project.fndeco(["init", "--yes"]);
      expect(status).toBe(0);
      expect(stdout).toContain(
        "rollup.config.js cannot be edited safely: it is outside this package",
      );
      expect(stdout).toContain(`  webpack (webpack.config.js): cannot tell
    webpack.config.js cannot be edited safely: line 1, column 16: this is not an object that is written out.
    Add the plugin, first in the list:
      import fndeco from "fndeco/webpack";
      plugins: [fndeco()]
`);
      expect([shared.read("rollup.config.js"), project.read("vite.config.js")]).toEqual([
        CONFIG,
        EDITED,
      ]);
    },
  );

  test.skipIf(isWindows)("writes all files or none, and keeps their modes", async () => {
    const manifest = { ...MANIFEST, scripts: { build: "tsc" }, description: "long ".repeat(1000) };
    const project = projectWith({ "package.json": manifest, "tsconfig.json": {} });
    chmodSync(project.path("vite.config.js"), 0o775);
    const files = filesIn(project);
    const limited = [
      "-c",
      'ulimit -f 2 && exec "$@"',
      "sh",
      process.execPath,
      command,
      "init",
      "--yes",
    ];
    expect(await project.run("sh", limited)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^fndeco: cannot write package.json .*nothing was changed.\n$/),
    });
    expect(filesIn(project)).toEqual(files);

    await project.fndeco(["init", "--yes"]);
    expect(Object.keys(filesIn(project))).toEqual(Object.keys(files));
    expect(project.read("vite.config.js")).toBe(EDITED);
    expect(statSync(project.path("vite.config.js")).mode & 0o777).toBe(0o775);
  });

  test("writes into no ignored or generated file, and no folder that is linked from outside", async () => {
    const outside = createProject({}, { packages: null });
    const project = projectWith({
      "package.json": { devDependencies: { ...MANIFEST.devDependencies, typescript: "^6" } },
      ".gitignore": "vite.config.*\n",
      "tsconfig.json": { files: [], references: [{ path: "./.nuxt/tsconfig.app.json" }] },
      ".nuxt/tsconfig.app.json": {},
    });
    const files = filesIn(project);
    symlinkSync(outside.folder, project.path(".vscode"), "junction");
    const { stdout } = await project.fndeco(["init", "--yes"]);
    expect(stdout).toContain(
      "vite.config.js cannot be edited safely: it is generated, or ignored by Git",
    );
    expect(outside.exists("settings.json")).toBe(false);
    unlinkSync(project.path(".vscode"));
    expect(filesIn(project)).toEqual(files);

    // Git does not ignore a file that it tracks.
    await project.run("git", ["init"]);
    await project.run("git", ["add", "--force", "vite.config.js", ".nuxt"]);
    await project.fndeco(["init", "--yes"]);
    expect([project.read("vite.config.js"), project.read(".nuxt/tsconfig.app.json")]).toEqual([
      EDITED,
      "{}",
    ]);
  });

  test("does not let a file's text steer the terminal", async () => {
    const project = projectWith({ "vite.config.js": `// \u001B[2J\n${CONFIG}` });
    const { stdout } = await project.fndeco(["init", "--yes"]);
    expect(stdout).toContain("// \uFFFD[2J");
    expect(project.read("vite.config.js")).toContain("// \u001B[2J");
  });
});

test("doctor changes nothing, and exits 1 until all is set up", async () => {
  const project = projectWith({ "next.config.mjs": "export default {};\n" });
  const files = filesIn(project);
  expect(await project.fndeco(["doctor"])).toMatchObject({
    status: 1,
    stdout: `set up            fndeco (package.json)
fails loudly      Vite (vite.config.js)
    Add the plugin, first in the list:
      import fndeco from "fndeco/vite";
      plugins: [fndeco()]
DROPS DECORATORS  Next.js (next.config.mjs)
    Wrap the config, outside any other wrapper:
      import withFndeco from "fndeco/next";
      export default withFndeco(nextConfig);

2 of 3 not set up. "npx fndeco init" cures 2.
`,
  });
  expect(filesIn(project)).toEqual(files);
  await project.fndeco(["init", "--yes"]);
  expect(await project.fndeco(["doctor"])).toMatchObject({ status: 0, stderr: "" });
});

test("doctor --json prints the report alone, and exits as doctor does", async () => {
  const project = projectWith();
  const { status, stdout } = await project.fndeco(["doctor", "--json"]);
  const rest = { reason: null, exposed: [] };
  const met = { verdict: "set-up", ok: true, fixable: false, cure: null, ...rest };
  const cure = expect.stringContaining("plugins: [fndeco()]");
  const unmet = { verdict: "fails", ok: false, fixable: true, cure, ...rest };
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toEqual({
    ok: false,
    folder: project.folder,
    tools: [
      { tool: "fndeco", file: "package.json", ...met },
      { tool: "Vite", file: "vite.config.js", ...unmet },
    ],
    notes: [],
  });
});

describe("doctor turns green", () => {
  const DECORATED = "@logged\nexport function f() {}\n";
  const doctorWith = (scripts, files) => {
    const project = projectWith({
      "package.json": { ...MANIFEST, scripts },
      "vite.config.js": EDITED,
      ...files,
    });
    return { project, doctor: () => project.fndeco(["doctor"]) };
  };
  const saying = (status, text) => ({ status, stdout: expect.stringMatching(text) });

  test("beside a tool that it does not know, once every decorated file is guarded", async () => {
    const guarded = `import "fndeco/required";\n${DECORATED}`;
    const { project, doctor } = doctorWith(
      { build: "parcel build" },
      {
        "src/a.ts": guarded,
        "src/b.ts": `// import "fndeco/required";\n${DECORATED}`,
        "src/c.ts": "@d class C {}",
      },
    );
    expect(await doctor()).toMatchObject(
      saying(1, /cannot tell +parcel[^]*Not guarded .* src\/b\.ts\n/),
    );
    project.write({ "src/b.ts": guarded });
    expect(await doctor()).toMatchObject(saying(0, /cannot tell +parcel/));
  });

  test("beside Biome, once that is kept from every decorated file", async () => {
    const files = {
      "biome.json": { files: { includes: ["**", "!src/a.ts"] } },
      "src/a.ts": DECORATED,
    };
    const { project, doctor } = doctorWith(
      { lint: "biome check ." },
      { ...files, "src/guards/b.ts": DECORATED },
    );
    expect(await doctor()).toMatchObject(
      saying(1, /fails loudly +Biome[^]*It reads src\/guards\/b\.ts\./),
    );
    project.write({ "biome.json": { files: { includes: ["**", "!src/a.ts", "!**/guards"] } } });
    expect(await doctor()).toMatchObject(saying(0, /set up +Biome/));
  });
});

test.each([
  [["init", "--force"], {}, 'unknown flag "--force".'],
  [["doctor", "src"], {}, 'doctor takes no arguments, but got "src".'],
  [["init", "--yes"], { "package.json": '{\n  "a" 1\n}' }, "package.json:2:7: ':' expected."],
  [["doctor"], { "package.json": "[]" }, "package.json must hold an object."],
])("%j with %j is an error", async (args, files, message) => {
  const project = projectWith(files);
  const { status, stderr } = await project.fndeco(args);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(project.read("vite.config.js")).toBe(CONFIG);
});
