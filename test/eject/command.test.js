import { expect, test } from "vitest";
import { command } from "../cli/command.js";
import { filesIn } from "../setup/support.js";
import { createProject, installed } from "../support/project.js";
import { tsconfigWith } from "./support.js";

const LIBRARY = "export const d = <F>(fn: F): F => fn;\n";
const withImport = (code) => `import { d } from "./d.js";\n\n${code}\n`;
const DECORATED = withImport("@d\nexport function f() {}");
const EJECTED = withImport("export const f = d(function f() {});");

function projectWith(files, options) {
  const project = createProject(
    { "tsconfig.json": tsconfigWith(), "d.ts": LIBRARY, "a.ts": DECORATED, ...files },
    options,
  );
  const eject = (args, more) => project.run(process.execPath, [command, "eject", ...args], more);
  return { ...project, eject };
}

test("shows a diff, asks, and then lists the set-up to take out", async () => {
  const project = projectWith({
    "package.json": {
      type: "module",
      scripts: { build: "fndeco tsc" },
      dependencies: { fndeco: "*" },
    },
    "package-lock.json": { packages: { fndeco: {} } },
    "b.js": 'export { retry } from "fndeco/runtime";\n',
  });
  expect(await project.eject([], { input: "y\n" })).toMatchObject({
    status: 0,
    stderr: "",
    stdout: `--- a.ts
+++ a.ts
@@ -1,4 +1,3 @@
 import { d } from "./d.js";
 
-@d
-export function f() {}
+export const f = d(function f() {});

From then on a wrapper keeps its own "name" and "length", and does not get the function's.

Make these edits? [y/N] 
Edited a.ts.

No decorated function is left. Take out the set-up at these lines:
  package.json:4: "build": "fndeco tsc"

Keep the package itself for "fndeco/runtime" in b.js.
`,
  });
  expect(project.read("a.ts")).toBe(EJECTED);

  project.write({ "b.js": "" });
  expect((await project.eject([])).stdout).toMatch(/package.json:7: "fndeco": "\*"\n$/);
});

test.each([
  [[], "n\n", 0, "Nothing was changed."],
  [["--dry-run"], "y\n", 0, "Nothing was changed."],
  [["a.ts", "missing.ts", "--yes"], "", 1, 'cannot find "missing.ts"'],
  [["out", "--yes"], "", 1, '"out" is generated, or ignored by Git'],
  [["..", "--yes"], "", 1, '".." is outside this package'],
])("%j with the answer %j changes nothing", async (args, input, status, message) => {
  const project = projectWith({ ".gitignore": "out/", "out/a.ts": DECORATED });
  const files = filesIn(project);
  const result = await project.eject(args, { input });
  expect([result.status, result.stdout + result.stderr]).toEqual([
    status,
    expect.stringContaining(message),
  ]);
  expect(result.stdout).not.toContain("Take out the set-up");
  expect(filesIn(project)).toEqual(files);
});

test("takes only the paths that are named, and exits 1 for what it leaves", async () => {
  const project = projectWith({ "b.ts": `${DECORATED}f.extra = 1;\n` });
  expect(await project.eject(["a.ts", "--yes"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Keep fndeco set up for the decorators in b.ts."),
  });
  expect(await project.eject([".", "--yes"])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Left as it is:\n {2}b.ts:3:1: f\. .*'extra'.*\n$/),
  });
  expect([project.read("a.ts"), project.read("b.ts")]).toEqual([
    EJECTED,
    `${DECORATED}f.extra = 1;\n`,
  ]);
});

test("formats with the project's Prettier, unless that moves code from under its @ts-expect-error", async () => {
  const long = "function f(firstParameter: number, secondParameter: string)";
  const silenced = "function f(firstParameter: number, secondParameter: Missing)";
  const comment = "// @ts-expect-error: no such type\n";
  const project = projectWith(
    {
      "package.json": { type: "module", devDependencies: { prettier: "*" } },
      ".prettierrc": { plugins: ["fndeco/prettier"] },
      "a.ts": withImport(`@d\nexport ${long} {}`),
      "b.ts": withImport(`@d\n${comment}export ${silenced} {}`),
    },
    { packages: { prettier: installed("prettier") } },
  );
  expect(await project.eject(["--yes"])).toMatchObject({ status: 0 });
  expect(project.read("a.ts")).toContain("d(function f(\n  firstParameter: number,\n");
  expect(project.read("b.ts")).toBe(withImport(`${comment}export const f = d(${silenced} {});`));
});
