import { execSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createProject, installed, root } from "../support/project.js";
import { DECORATORS } from "./shared-editor.js";
import { Editor, PLUGIN, TOOLCHAINS, tsconfig } from "./tsserver.js";

const FILES = {
  "decorators.ts": DECORATORS,
  "main.ts": `import { later } from "./decorators.js";

@later
export function load(id: number) {
  return id;
}
export const id: number = load(1);
`,
};
const WITH_PLUGIN = ["7:14 id TS2322"];
const WITHOUT_PLUGIN = ["3:1 @ TS1206"];

async function start(project, options, ...names) {
  const editor = new Editor(project, options);
  onTestFinished(() => editor.close());
  await editor.open(...names);
  return editor;
}

/** Copies what `npm pack` would publish, and the TypeScript that a user installs beside it. */
function install(project, toolchain) {
  const [{ files }] = JSON.parse(
    execSync("npm pack --dry-run --json --ignore-scripts", { cwd: root, stdio: "pipe" }),
  );
  for (const { path } of files)
    cpSync(join(root, path), project.path("node_modules", "fndeco", path));
  const typescript = project.path("node_modules", "typescript");

  cpSync(installed("typescript", toolchain), typescript, { recursive: true });
  return typescript;
}

describe.each(TOOLCHAINS)("TypeScript $version", ({ toolchain }) => {
  test("the published package works in the workspace's TypeScript, also once that is patched", async () => {
    const project = createProject({ "tsconfig.json": tsconfig(), ...FILES }, { packages: null });
    const typescript = install(project, toolchain);
    const stock = await start(project, { typescript, flags: [] }, "main.ts");
    expect(await stock.errors("main.ts")).toEqual(WITH_PLUGIN);

    // The transformer, which now runs inside tsserver too, needs the package's dependencies.
    for (const name of ["magic-string", "@jridgewell"]) {
      cpSync(installed(name), project.path("node_modules", name), { recursive: true });
    }
    const patcher = join(installed("ts-patch", toolchain), "bin", "ts-patch.js");
    const env = { TSP_CACHE_DIR: project.path("cache") };
    const patching = await project.run(
      process.execPath,
      [patcher, "install", "--dir", typescript],
      { env },
    );
    expect(patching).toMatchObject({ status: 0 });
    expect(project.read("node_modules/typescript/lib/typescript.js").slice(0, 200)).toContain(
      "tsp",
    );

    const editor = await start(project, { typescript, flags: [] }, "main.ts");
    expect(await editor.errors("main.ts")).toEqual(WITH_PLUGIN);
    expect(await editor.hover("main.ts", "function |load")).toBe(
      "const load: (id: number) => Promise<number>",
    );

    const end = editor.location("main.ts", FILES["main.ts"].length);
    const { edits } = await editor.request("getPasteEdits", {
      file: editor.path("main.ts"),
      pastedText: ["@keep\nexport let changing = () => 1;\n"],
      pasteLocations: [{ start: end, end }],
    });
    await editor.show(editor.applied(edits));
    expect(editor.text("main.ts")).toContain("import { keep, later }");
    expect(await editor.errors("main.ts")).toEqual(["8:1 @keep TS99004", ...WITH_PLUGIN]);
  });

  test("tsconfig.json gains the entry, and changes again", async () => {
    const project = createProject({ "tsconfig.json": tsconfig({ plugins: [] }), ...FILES });
    const editor = await start(project, { toolchain }, "main.ts");
    expect(await editor.errors("main.ts")).toEqual(WITHOUT_PLUGIN);
    const errorsBecome = (expected) =>
      vi.waitFor(async () => expect(await editor.errors("main.ts")).toEqual(expected), {
        timeout: 60_000,
        interval: 100,
      });

    project.write({ "tsconfig.json": tsconfig() });
    await errorsBecome(WITH_PLUGIN);
    await editor.show({ "main.ts": `${FILES["main.ts"]}const unused = 1;\n` });
    project.write({ "tsconfig.json": tsconfig({ noUnusedLocals: true }) });
    await errorsBecome([...WITH_PLUGIN, "8:7 unused TS6133"]);
  });

  test("an unknown option is an error of tsconfig.json", async () => {
    const project = createProject({
      "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, keep: true }] }),
      ...FILES,
    });
    const editor = await start(project, { toolchain }, "main.ts");
    expect(await editor.errors("main.ts")).toEqual(WITH_PLUGIN);
    expect(
      editor.events.find(({ event }) => event === "configFileDiag").body.diagnostics,
    ).toMatchObject([{ code: 99000, text: expect.stringContaining('unknown option "keep"') }]);
  });

  test("a closed file changes on disk, and compile-on-save writes no view", async () => {
    const user = 'import { load } from "./main.js";\nexport const id: number = load(1);\n';
    const config = tsconfig({ outDir: "out" }, { compileOnSave: true });
    const project = createProject({ "tsconfig.json": config, ...FILES, "user.ts": user });
    const editor = await start(project, { toolchain }, "user.ts");
    expect(await editor.errors("user.ts")).toEqual(["2:14 id TS2322"]);

    const emit = (name) =>
      editor.request("compileOnSaveEmitFile", { file: editor.path(name), richResponse: true });
    expect(await emit("main.ts")).toMatchObject({
      emitSkipped: true,
      diagnostics: [{ text: expect.stringContaining("tspc") }],
    });
    expect(await emit("user.ts")).toMatchObject({ emitSkipped: false });
    expect([project.exists("out/main.js"), project.exists("out/user.js")]).toEqual([false, true]);

    project.write({ "main.ts": FILES["main.ts"].replaceAll("later", "keep") });
    await vi.waitFor(async () => expect(await editor.errors("user.ts")).toEqual([]), {
      timeout: 60_000,
      interval: 100,
    });
  });

  test("references and rename cross project references", async () => {
    const project = createProject({
      "lib/tsconfig.json": tsconfig({ composite: true }),
      "lib/decorators.ts": DECORATORS,
      "lib/main.ts": FILES["main.ts"],
      "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
      "app/user.ts":
        'import { load } from "../lib/main.js";\n@Object\nexport function use() {\n  return load(2).then();\n}\n',
    });
    const editor = await start(project, { toolchain }, "lib/main.ts", "app/user.ts");
    expect(await editor.errors("app/user.ts")).toEqual([]);

    const place = editor.at("lib/main.ts", "function |load");
    const { refs } = await editor.request("references", place);
    expect(refs.map((each) => `${editor.describe(each)} ${each.isDefinition}`).sort()).toEqual([
      "app/user.ts:1:10 load false",
      "app/user.ts:4:10 load false",
      "lib/main.ts:4:17 load true",
      "lib/main.ts:7:27 load false",
    ]);
    const { locs } = await editor.request("rename", place);
    const renamed = locs.flatMap(({ file, locs }) =>
      locs.map((each) => editor.describe({ ...each, file })),
    );
    expect(renamed.sort()).toEqual(refs.map((each) => editor.describe(each)).sort());
  });

  test("a project without the plugin shares the file and keeps its own reading", async () => {
    const project = createProject({
      "tsconfig.json": tsconfig({}, { files: ["main.ts"] }),
      ...FILES,
      "other/tsconfig.json": tsconfig({ plugins: [] }),
      "other/user.ts": 'import { load } from "../main.js";\nexport const id = load(1);\n',
    });
    const editor = await start(project, { toolchain }, "main.ts", "other/user.ts");
    for (const comment of ["", "// One.\n", "// One. Two.\n"]) {
      await editor.show({ "main.ts": FILES["main.ts"] + comment });
      expect(await editor.errors("main.ts")).toEqual(WITH_PLUGIN);
      expect(await editor.hover("other/user.ts", "const |id")).toBe("const id: number");
    }
  });

  test("a file outside any tsconfig.json needs the plugin to be global", async () => {
    const project = createProject(FILES);
    const flags = ["--pluginProbeLocations", project.folder, "--globalPlugins", "fndeco/editor"];
    const [stock, global] = await Promise.all([
      start(project, { toolchain }, "main.ts"),
      start(project, { toolchain, flags }, "main.ts"),
    ]);
    expect(await stock.errors("main.ts")).toEqual(WITHOUT_PLUGIN);
    expect(await global.errors("main.ts")).toEqual(WITH_PLUGIN);
  });

  test.each([[[]], [["--globalPlugins", "fndeco/editor"]]])(
    "the syntax server outlines and formats, with %j",
    async (more) => {
      const project = createProject({ "tsconfig.json": tsconfig(), ...FILES });
      const flags = [
        "--serverMode",
        "partialSemantic",
        "--pluginProbeLocations",
        project.folder,
        ...more,
      ];
      const editor = await start(project, { toolchain, flags }, "main.ts");
      const file = editor.path("main.ts");
      expect(await editor.errors("main.ts", ["syntactic"])).toEqual([]);
      const { childItems } = await editor.request("navtree", { file });
      expect(childItems.find(({ text }) => text === "load")).toMatchObject({
        kind: "function",
        nameSpan: { start: { line: 4 } },
      });
      await editor.show({ "main.ts": FILES["main.ts"].replace("  return", "return") });
      const textChanges = await editor.request("format", {
        file,
        line: 1,
        offset: 1,
        endLine: 8,
        endOffset: 1,
      });
      expect(editor.applied([{ fileName: file, textChanges }])["main.ts"]).toBe(FILES["main.ts"]);
    },
  );
});
