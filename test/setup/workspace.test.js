// Which files of a workspace `init` edits. workspace-journey.test.js runs the result.
import { expect, test } from "vitest";
import { command } from "../cli/command.js";
import { createProject } from "../support/project.js";
import { filesIn, findingsIn, setUp } from "./support.js";
import { WORKSPACE } from "./workspace-files.js";

const ROOT = { private: true, devDependencies: { fndeco: "file:vendor/fndeco.tgz" } };

function workspaceWith(files) {
  const project = createProject({ "package.json": ROOT, ...files }, { packages: null });
  project.write({ "node_modules/fndeco/package.json": { version: "1.0.0" } });
  const manifestOf = (folder) => JSON.parse(project.read(`${folder}/package.json`));
  return { ...project, manifestOf, within: (folder) => ({ folder: project.path(folder) }) };
}
const editedIn = (project) =>
  setUp(project)
    .map(({ file }) => file)
    .sort();
const unmetIn = (project) => findingsIn(project).filter(({ state }) => state !== "met");

test("each shared config is edited once, where it lives", () => {
  const project = workspaceWith({ ...WORKSPACE, "package.json": ROOT });
  expect(editedIn(project)).toEqual([
    ".vscode/settings.json",
    "apps/panel/package.json",
    "apps/panel/vite.config.js",
    "apps/site/next.config.js",
    "apps/site/package.json",
    "packages/vault/package.json",
    "tooling/eslint/base.js",
    "tooling/eslint/package.json",
    "tooling/prettier/index.json",
    "tooling/tsconfig/base.json",
    "tooling/tsconfig/next.json",
  ]);
  expect(project.manifestOf("packages/vault").devDependencies).toMatchObject({
    fndeco: "file:../../vendor/fndeco.tgz",
    "typescript-eslint": "catalog:",
  });
  // `next start` loads it, also where the dev dependencies have been pruned.
  expect(project.manifestOf("apps/site").dependencies.fndeco).toBe("file:../../vendor/fndeco.tgz");
  expect([setUp(project), unmetIn(project)]).toEqual([[], []]);
});

test("in a package, nothing outside it is written, and its builders are named", async () => {
  const project = workspaceWith({ ...WORKSPACE, "package.json": ROOT });
  const before = filesIn(project);
  const cwd = project.path("packages/vault");
  const { stdout } = await project.run(process.execPath, [command, "init", "--yes"], { cwd });
  expect(stdout).toContain("Its sources may also be built by: apps/panel, apps/site.");
  expect(stdout).toContain(
    "../../tooling/prettier/index.json cannot be edited safely: it is outside this package, so run init at the workspace's root",
  );
  const changed = Object.entries(filesIn(project)).filter(([name, text]) => before[name] !== text);
  expect(changed.map(([name]) => name)).toEqual(
    ["eslint.config.js", "package.json", "tsconfig.json"].map((name) => `packages/vault/${name}`),
  );
});

test("a package takes the workspace's ranges, and what a shared config has already", () => {
  const project = workspaceWith({
    "pnpm-workspace.yaml": 'packages: ["packages/*"]\n',
    "packages/conf/index.json": { plugins: ["fndeco/prettier"] },
    "packages/conf/package.json": {
      name: "conf",
      main: "index.json",
      dependencies: { "typescript-eslint": "^8.46.2" },
    },
    "packages/lib/eslint.config.mjs": "export default [];\n",
    "packages/lib/package.json": {
      scripts: { lint: "eslint" },
      devDependencies: { next: "16.0.10" },
      prettier: "conf",
    },
  });
  const lib = project.within("packages/lib");
  expect(editedIn(lib)).toEqual(["eslint.config.mjs", "package.json"]);
  expect(project.manifestOf("packages/lib").devDependencies).toEqual({
    next: "16.0.10",
    "typescript-eslint": "^8.46.2",
  });
  expect(unmetIn(lib)).toEqual([]);
});

test.each([
  ["npm and Bun", { "package.json": { ...ROOT, workspaces: ["./packages/*/", "!packages/left"] } }],
  ["Yarn 1", { "package.json": { ...ROOT, workspaces: { packages: ["packages/{a,b}"] } } }],
  ["pnpm", { "pnpm-workspace.yaml": "packages:\n  - 'packages/**' # all\n  - '!**/left'\n" }],
])("the packages are those that %s list", (_, listing) => {
  const members = ["a", "b", "left"].flatMap((name) => [
    [`packages/${name}/package.json`, { name }],
    [`packages/${name}/index.ts`, "export {};"],
  ]);
  const project = workspaceWith({ ...Object.fromEntries(members), ...listing });
  expect(editedIn(project)).toEqual(["packages/a/package.json", "packages/b/package.json"]);
});

test.each([
  ["./fndeco.tgz", undefined, "file:../fndeco.tgz"],
  ["link:../fndeco", undefined, "link:../../fndeco"],
  ["file:/opt/fndeco.tgz", undefined, "file:/opt/fndeco.tgz"],
  ["git+ssh://git@example.com/fndeco.git", undefined, "git+ssh://git@example.com/fndeco.git"],
  ["catalog:tools", undefined, "catalog:tools"],
  // An earlier init wrote this range, which does not install.
  ["file:fndeco.tgz", "^0.1.0", "file:../fndeco.tgz"],
])("with %s at the root and %s in a package, that gets %s", (spec, own, expected) => {
  const project = workspaceWith({
    "package.json": { workspaces: ["a"], devDependencies: { fndeco: spec } },
    "a/package.json": { devDependencies: { fndeco: own } },
    "a/index.ts": "export {};",
  });
  setUp(project);
  expect(project.manifestOf("a").devDependencies).toEqual({ fndeco: expected });
});

test("TypeScript 7.0 is raised in the catalog", () => {
  const listing = (version) => `packages: [a]\ncatalog:\n  typescript: '~${version}' # native\n`;
  const project = workspaceWith({
    "pnpm-workspace.yaml": listing("7.0.2"),
    "a/package.json": { devDependencies: { typescript: "catalog:" } },
  });
  setUp(project);
  expect(project.read("pnpm-workspace.yaml")).toBe(listing("7.1.2"));
  expect(project.manifestOf("a").devDependencies).toEqual({ typescript: "catalog:" });
});
