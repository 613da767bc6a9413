// What `init` writes for VS Code, and which files `doctor` accepts.
import { expect, test } from "vitest";
import { snippetsOf } from "../cli/command.js";
import { findingsIn, setUp } from "../setup/support.js";
import { createProject, root } from "../support/project.js";

const FILE = ".vscode/settings.json";
const COMMAND = "code --install-extension node_modules/fndeco/editor/fndeco.vsix";
const [ON_6, ON_7] = snippetsOf("editor.md", "json").map((text) => JSON.parse(text));

const projectOn = (version, settings) =>
  createProject({
    "package.json": { devDependencies: { fndeco: "*", typescript: `^${version}` } },
    "node_modules/typescript/package.json": { name: "typescript", version },
    ...(settings && { [FILE]: settings }),
  });

const isAccepted = (project) =>
  findingsIn(project).every(({ tool, state }) => tool !== "VS Code" || state === "met");

function afterInit(project) {
  setUp(project);
  expect(setUp(project)).toEqual([]);
  expect(isAccepted(project)).toBe(true);
  return JSON.parse(project.read(FILE));
}

test.each([
  ["6.0.3", ON_6],
  ["7.1.2", ON_7],
])("on TypeScript %s, init writes what the manual shows", (version, settings) => {
  const project = projectOn(version, {});
  expect(isAccepted(project)).toBe(false);
  expect(afterInit(project)).toEqual(settings);
});

const WITH_LAUNCHER = {
  "js/ts.experimental.useTsgo": true,
  "js/ts.tsdk.path": "node_modules/fndeco/editor",
};
const WITH_PLUGIN = { ...ON_7, "js/ts.experimental.useTsgo": false };
const UNPROMPTED = {
  "js/ts.tsdk.path": "vendor/lib",
  "js/ts.tsdk.promptToUseWorkspaceVersion": false,
};

test.each([
  ["7.1.2", WITH_LAUNCHER, {}],
  ["7.1.2", WITH_PLUGIN, {}],
  [
    "7.1.2",
    {
      "js/ts.experimental.useTsgo": false,
      "js/ts.tsdk.path": "node_modules/fndeco/node_modules/typescript/lib",
    },
    { "js/ts.tsdk.path": ON_7["js/ts.tsdk.path"], "js/ts.tsdk.promptToUseWorkspaceVersion": true },
  ],
  [
    "6.0.3",
    { "typescript.tsdk": "vendor/lib" },
    { "typescript.enablePromptUseWorkspaceTsdk": true },
  ],
  ["6.0.3", UNPROMPTED, {}],
])("on %s, doctor accepts %j, and init sets %j", (version, settings, added) => {
  const project = projectOn(version, settings);
  expect(isAccepted(project)).toBe(true);
  expect(afterInit(project)).toEqual({ ...settings, ...added });
});

test("in a workspace, the path leads to the package that has TypeScript", () => {
  const project = createProject(
    {
      "package.json": { workspaces: ["app"] },
      "app/package.json": { devDependencies: { fndeco: "*", typescript: "^6" } },
      "app/node_modules/typescript/package.json": { version: "6.0.3" },
    },
    { packages: null },
  );
  expect(afterInit(project)["typescript.tsdk"]).toBe("app/node_modules/typescript/lib");
});

test("where typescript only forwards, the path leads to the package that has tsserver", () => {
  const project = projectOn("6.0.3");
  project.write({
    "node_modules/typescript/package.json": { name: "@typescript/typescript6", version: "6.0.3" },
    "node_modules/@typescript/old/package.json": { name: "typescript", version: "6.0.3" },
  });
  expect(afterInit(project)["typescript.tsdk"]).toBe("node_modules/@typescript/old/lib");
});

test("init, doctor and the manual give the command that installs the extension", async () => {
  const project = projectOn("6.0.3");
  for (const args of [["init", "--yes"], ["doctor"]]) {
    expect((await project.node(`${root}dist/src/cli/main.js`, ...args)).stdout).toContain(COMMAND);
  }
  expect(snippetsOf("editor.md", "sh")[0]).toBe(`${COMMAND}\n`);
  expect(project.exists(COMMAND.split(" ").at(-1))).toBe(true);
});
