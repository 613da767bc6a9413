// The .vsix, and its plugin in a tsserver that is started as VS Code starts it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { Editor, PLUGIN } from "../editor/tsserver.js";
import { createProject, root } from "../support/project.js";
import { installCopy, RIGHT, SOURCES, sourcesIn, unpack, VSIX, WRONG } from "./projects.js";

test("the build gives the same bytes in another time zone, and holds no path of this machine", async () => {
  const project = createProject();
  const print = `const root = new URL(${JSON.stringify(pathToFileURL(root))});
    const { vsixOf } = await import(new URL("scripts/vsix.js", root));
    console.log(Buffer.from(await vsixOf(root)).toString("base64"));`;
  const { stdout } = await project.run(process.execPath, ["--input-type=module", "-e", print], {
    env: { TZ: "Pacific/Kiritimati" },
  });
  expect(stdout.trim()).toBe(readFileSync(VSIX, "base64"));

  unpack(VSIX, project);
  for (const name of ["extension.js", "node_modules/fndeco/editor.js"]) {
    expect(project.read(join("extension", name))).not.toContain(root);
  }
});

let project;
beforeAll(() => {
  const withEntry = {
    compilerOptions: { ...SOURCES["tsconfig.json"].compilerOptions, plugins: [PLUGIN] },
  };
  project = createProject(
    {
      ...sourcesIn("workspace/app"),
      ...sourcesIn("workspace/app/listed"),
      "workspace/app/listed/tsconfig.json": withEntry,
      ...sourcesIn("workspace/plain"),
      ...sourcesIn("downloads"),
    },
    { packages: null },
  );
  installCopy(project, "workspace/app");
  installCopy(project, "downloads");
  unpack(VSIX, project);
});

function startServer(...more) {
  const plugin = [
    "--globalPlugins",
    "fndeco/editor",
    "--pluginProbeLocations",
    project.path("extension"),
  ];
  const editor = new Editor(project, {
    flags: [...plugin, "--useInferredProjectPerProjectRoot", ...more],
  });
  onTestFinished(() => editor.close());
  return editor;
}

/** Opens a folder's prices.ts, and gives its name. VS Code names the workspace folder that holds it. */
async function openPrices(editor, folder, workspace) {
  const name = `${folder}/src/prices.ts`;
  const file = { file: editor.path(name), projectRootPath: workspace && editor.path(workspace) };
  await editor.request("updateOpen", { openFiles: [file] });
  return name;
}

async function errorsIn(editor, folder, workspace) {
  const found = await editor.diagnostics(await openPrices(editor, folder, workspace));
  return found.map(({ start, code }) => `${start.line}:${start.offset} TS${code}`);
}

test("it serves the packages that have fndeco, with or without the entry in tsconfig.json", async () => {
  const editor = startServer();
  expect(await errorsIn(editor, "workspace/app", "workspace")).toEqual(RIGHT);
  expect(await errorsIn(editor, "workspace/app/listed", "workspace")).toEqual(RIGHT);
  expect(await errorsIn(editor, "workspace/plain", "workspace")).toEqual(WRONG);
});

test("outside the workspace, it runs no fndeco but the workspace's own", async () => {
  const editor = startServer();
  expect(await errorsIn(editor, "workspace/app/listed", "workspace/app/listed")).toEqual(RIGHT);
  expect(await errorsIn(editor, "workspace/app")).toEqual(RIGHT);
  expect(await errorsIn(editor, "downloads")).toEqual(WRONG);
  expect(project.exists("downloads/loaded")).toBe(false);
});

test("the syntax server, which reads no tsconfig.json, shows the decorated type too", async () => {
  project.write({
    "workspace/app/alone/src/prices.ts": `${SOURCES["src/later.ts"]}@later\nfunction one() {}\none();\n`,
  });
  const editor = startServer("--serverMode", "partialSemantic");
  const name = await openPrices(editor, "workspace/app/alone", "workspace");
  const { displayString } = await editor.request("quickinfo", editor.at(name, "|one();"));
  expect(displayString).toMatch(/^const one: /);
});
