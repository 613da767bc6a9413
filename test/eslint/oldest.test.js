// The page's configuration on the oldest versions that it claims.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TESTED_VERSIONS } from "../../dist/transformer/project/tested-versions.js";
import { fixtureSources } from "../support/fixtures.js";
import { createProject, installed, root } from "../support/project.js";
import { blockWith, places, tsconfig } from "./support.js";

const TOOLCHAIN = "oldest-eslint";
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const { dependencies } = manifestOf(root);

const MAIN = `import { idle, job } from "./decorators.js";
early();
@job
export function early(run) {
  run();
  return 1;
}
`;

/** fndeco is copied, since from a link it would find the checkout's typescript-eslint. */
function projectWith(files) {
  const project = createProject(files, { packages: null });
  const linked = [
    ...Object.keys(dependencies).map((name) => [name, installed(name)]),
    ...["eslint", "@eslint/js", "typescript", "typescript-eslint"].map((name) => [
      name,
      installed(name, TOOLCHAIN),
    ]),
  ];
  project.link(Object.fromEntries(linked));
  for (const name of ["package.json", "dist"]) {
    cpSync(join(root, name), project.path("node_modules/fndeco", name), { recursive: true });
  }
  return project;
}

async function lint(project, ...flags) {
  const command = project.path("node_modules/eslint/bin/eslint.js");
  const { stdout, stderr } = await project.node(command, "--format=json", ...flags);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("the toolchain has the first versions that package.json and the manual allow", () => {
  // typescript-eslint runs on the project's TypeScript, which may be older than fndeco's own.
  const page = readFileSync(join(root, "docs/linting.md"), "utf8");
  const oldest = /TypeScript (\S+) or later/.exec(page)[1];
  const tested = { ...TESTED_VERSIONS, typescript: { oldest } };
  for (const name of ["eslint", "typescript-eslint", "typescript"]) {
    const [, major, minor = 0] = /(\d+)(?:\.(\d+))?/.exec(tested[name].oldest);
    expect(manifestOf(installed(name, TOOLCHAIN)).version).toMatch(
      RegExp(`^${major}\\.${minor}\\.`),
    );
  }
});

test("the configuration lints a decorated file, also with types", async () => {
  const config = blockWith("export default [");
  const typed = config
    .replace("tseslint.configs.recommended", "$&TypeChecked")
    .replace("];", "{ languageOptions: { parserOptions: { projectService: true } } }];");
  const project = projectWith({
    "eslint.config.js": config,
    "typed.config.js": typed,
    "tsconfig.json": tsconfig,
    "decorators.ts": `export declare const idle: 1;
export declare const job: <R>(fn: (run: () => Promise<void>) => R) => () => Promise<R>;`,
    "main.ts": MAIN,
    ...fixtureSources("samples/"),
  });

  const [untyped] = await lint(project, "main.ts");
  expect(places(untyped)).toEqual(["1:10 no-unused-vars", "2:1 fndeco/no-early-use"]);

  const [main, ...samples] = await lint(project, "--config=typed.config.js", "main.ts", "samples");
  expect(places(main).sort()).toEqual([
    "1:10 no-unused-vars",
    "2:1 fndeco/no-early-use",
    "2:1 no-floating-promises",
    "3:1 fndeco/no-stale-length",
    "5:3 no-floating-promises",
  ]);
  // The samples compile under `strict` and use no `any`.
  expect(samples).toHaveLength(Object.keys(fixtureSources()).length);
  expect(samples.flatMap(places).filter((each) => /no-unsafe|Parsing/.test(each))).toEqual([]);
});

test("an older ESLint is told so", async () => {
  const project = projectWith({
    "node_modules/fndeco/node_modules/eslint/package.json": { version: "8.57.1" },
    ".eslintrc.json": { root: true, parser: "fndeco/eslint" },
    "a.js": "",
  });
  // ESLint 9.0 still reads that config as 8 did.
  const args = [project.path("node_modules/eslint/bin/eslint.js"), "a.js"];
  const env = { ESLINT_USE_FLAT_CONFIG: "false" };
  const { stdout, stderr } = await project.run(process.execPath, args, { env });
  expect(stderr).toContain("fndeco: warning: ESLint 8.57.1 is not supported. Install ESLint 9.0");
  expect(stdout).toContain("fndeco/eslint needs ESLint 9.0 or later, with an eslint.config.js");
});
