import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProject, installed } from "../support/project.js";
import { linter, packages, places, tsconfig } from "./support.js";

const rules = Object.fromEntries(
  [
    "no-floating-promises",
    "await-thenable",
    "no-deprecated",
    "unbound-method",
    "no-unsafe-call",
  ].map((name) => [`@typescript-eslint/${name}`, "error"]),
);

const files = {
  "tsconfig.json": tsconfig,
  "decorators.ts": `export declare function later<R>(fn: () => R): () => Promise<R>;
export declare function now<R>(fn: () => Promise<R>): () => R;
export declare const app: { route<F>(fn: F): F; use(value: unknown): <F>(fn: F) => F };`,
  "jobs.ts": `import { app, later, now } from "./decorators.js";
@later export function save() {}
@now export async function load() {}
/** @deprecated */
@app.route @(app.route) @app.use(app.route) export function old() {}
save();
load();
await load();
old();`,
  "user.ts": `import { load, old, save } from "./jobs.js";
save();
load();
old();`,
  "script.js": `import { later } from "./decorators.js";
@later
function local() {}
local();`,
};

const EXPECTED = {
  "jobs.ts": [
    "5:34 unbound-method",
    "6:1 no-floating-promises",
    "8:1 await-thenable",
    "9:1 no-deprecated",
  ],
  "user.ts": ["2:1 no-floating-promises", "4:1 no-deprecated"],
  "script.js": ["4:1 no-floating-promises"],
};

describe.each([{ projectService: true }, { project: true }])("with %j", (parserOptions) => {
  test("rules see the decorated type, in its file and in others, and follow edits", async () => {
    const project = createProject(files);
    const eslint = linter({ project, rules, parserOptions });
    // The importing file comes first, so that the decorated one is read from disk.
    for (const name of ["user.ts", "jobs.ts", "script.js"]) {
      expect(places((await eslint.lintFiles(name))[0])).toEqual(EXPECTED[name]);
    }

    const edited = files["jobs.ts"].replace("@later", "@app.route");
    const [jobs] = await eslint.lintText(edited, { filePath: "jobs.ts" });
    expect(places(jobs)).toEqual(EXPECTED["jobs.ts"].toSpliced(1, 1));
    project.write({ "jobs.ts": edited });
    expect(places((await eslint.lintFiles("user.ts"))[0])).toEqual(["4:1 no-deprecated"]);
  });

  test("the command, with --cache and then --fix", async () => {
    const project = createProject(
      {
        ...files,
        "fixable.ts": `import { later } from "./decorators.js";
export @later function one() { return Promise.resolve(1); }
export const two = one() as Promise<Promise<number>>;`,
        "eslint.config.js": `import fndeco from "fndeco/eslint";
import tseslint from "typescript-eslint";
export default [
  tseslint.configs.base,
  fndeco.configs.recommended,
  {
    languageOptions: { parserOptions: ${JSON.stringify(parserOptions)} },
    rules: {
      ...${JSON.stringify(rules)},
      "@typescript-eslint/promise-function-async": "error",
      "@typescript-eslint/no-unnecessary-type-assertion": "error",
    },
  },
];`,
      },
      { packages },
    );
    const run = async (...flags) => {
      const command = join(installed("eslint"), "bin", "eslint.js");
      const { stdout, stderr } = await project.run(
        process.execPath,
        [command, "--format=json", ...flags],
        { env: { CI: undefined } },
      );
      expect(stderr).toBe("");
      return JSON.parse(stdout).map(places);
    };

    const names = Object.keys(EXPECTED).sort();
    const expected = names.map((name) => EXPECTED[name]);
    expect(await run("--cache", ...names)).toEqual(expected);
    expect(project.read(".eslintcache")).toContain("jobs.ts");
    expect(await run("--cache", ...names)).toEqual(expected);

    expect(await run("--fix", "fixable.ts")).toEqual([[]]);
    expect(project.read("fixable.ts").split("\n").slice(1)).toEqual([
      "export @later async function one() { return Promise.resolve(1); }",
      "export const two = one();",
    ]);
  });
});

test("a decorated function of a referenced project that has not been built", async () => {
  const compilerOptions = { ...tsconfig.compilerOptions, composite: true, outDir: "out" };
  const project = createProject({
    "lib/tsconfig.json": { compilerOptions },
    "lib/decorators.ts": files["decorators.ts"],
    "lib/jobs.ts": files["jobs.ts"],
    "app/tsconfig.json": { compilerOptions, references: [{ path: "../lib" }] },
    "app/user.ts": files["user.ts"].replace("./", "../lib/"),
  });
  const eslint = linter({ project, rules, parserOptions: { projectService: true } });
  expect(places((await eslint.lintFiles("app/user.ts"))[0])).toEqual(EXPECTED["user.ts"]);
});

test("scope analysis takes the libraries and the JSX factory from tsconfig.json", async () => {
  const project = createProject({
    "tsconfig.json": {
      compilerOptions: { ...tsconfig.compilerOptions, jsx: "react", jsxFactory: "h" },
    },
    "view.tsx": `import { h, d } from "x";
@d function View(scope: WorkerGlobalScope, page: HTMLElement) { return <p>{[scope, page]}</p>; }`,
  });
  const eslint = linter({
    project,
    rules: { "no-undef": "error", "@typescript-eslint/no-unused-vars": "error" },
    parserOptions: { projectService: true },
  });
  expect(places((await eslint.lintFiles("view.tsx"))[0])).toEqual(["2:50 no-undef"]);
});

test("a refusal in an imported file is reported there alone", async () => {
  const project = createProject({ ...files, "jobs.ts": `${files["jobs.ts"]}\n@later let x;` });
  const eslint = linter({ project, rules, parserOptions: { projectService: true } });
  expect(places((await eslint.lintFiles("user.ts"))[0])).toEqual(EXPECTED["user.ts"]);
  expect(places((await eslint.lintFiles("jobs.ts"))[0])).toEqual([
    expect.stringMatching(/^10:1 Parsing error: A decorator cannot be applied to `let`/),
  ]);
});

test("rules see the types that a decorator gives, and no generated name", async () => {
  const project = createProject({
    "tsconfig.json": tsconfig,
    "jobs.ts": `// With $fndeco in its text, this file has a marker of its own.
declare const job: <R>(fn: (run: () => Promise<void>) => R) => (n: number) => R;
declare const keep: <F>(fn: F) => F;
@job export function save(run) { run(); }
@job export const load = (run) => { run(); };
@keep export function untyped(run) { run(); }
@keep export function box<T>(value: T) { class Box { value = value; } return new Box(); }`,
    "user.ts": 'import { box } from "./jobs.js";\nexport const text = `${box(1)}`;',
  });
  const eslint = linter({
    project,
    rules: { ...rules, "@typescript-eslint/restrict-template-expressions": "error" },
    parserOptions: { projectService: true },
  });
  const [jobs, user] = await eslint.lintFiles(["jobs.ts", "user.ts"]);
  expect(places(jobs)).toEqual([
    "4:34 no-floating-promises",
    "5:37 no-floating-promises",
    "6:38 no-unsafe-call",
  ]);
  expect(user.messages[0].message).toContain('"box<number>.Box"');
});
