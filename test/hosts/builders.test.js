// unbuild, obuild and the builders for Electron.
import { rmSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { AS_GROUP, endGroup } from "../support/platform.js";
import { lacks, node24 } from "../support/tools.js";
import {
  expectSuccess,
  GREETING,
  init,
  runTool,
  startTool,
  toolchainProject,
} from "./support/through-init.js";

const SOURCES = { "src/decorated.ts": GREETING, "src/by-hand.ts": wrappedByHand(GREETING) };
const RETYPED = GREETING.replace("(): string => fn()", "async () => fn()");
const TSCONFIG = {
  compilerOptions: {
    strict: true,
    module: "preserve",
    lib: ["es2022"],
    types: [],
    skipLibCheck: true,
  },
  include: ["src"],
};
const RUN = `console.log(greet(), twin());\ntry { fail(); } catch (error) { console.log(error.stack); }`;
const PRINTED = /^hi! hi!\nError: thrown\n.*decorated\.ts:8:/;

const run = (project, ...command) => runTool(project, node24, command);

async function printedBy(project, file) {
  const { stdout, stderr } = await project.node("--enable-source-maps", file);
  return stdout + stderr;
}

describe.skipIf(lacks(node24)).each([
  {
    tool: "unbuild",
    script: "unbuild/dist/cli.mjs",
    scripts: { build: "unbuild", dev: "unbuild --stub" },
    config: `import { defineBuildConfig } from "unbuild";

export default defineBuildConfig({ sourcemap: true });
`,
  },
  {
    tool: "obuild",
    script: "obuild/dist/cli.mjs",
    scripts: { build: "obuild" },
    config: `import { defineBuildConfig } from "obuild/config";

export default defineBuildConfig({
  entries: ["src/index.ts"],
  hooks: {
    rolldownOutput: (options) => void (options.sourcemap = true),
  },
});
`,
  },
])("$tool after init", ({ tool, script, scripts, config }) => {
  test("builds code that runs, and fails where it would publish an undecorated type", async () => {
    const exports = { types: "./dist/index.d.mts", default: "./dist/index.mjs" };
    const index = `export * from "./decorated";\nexport { greet as twin } from "./by-hand";\n`;
    const project = toolchainProject("builders", {
      "package.json": { name: "library", type: "module", exports, scripts },
      "tsconfig.json": TSCONFIG,
      "build.config.ts": config,
      ...SOURCES,
      "src/index.ts": index,
      "use.js": `import { fail, greet, twin } from "./dist/index.mjs";\n${RUN}`,
    });
    await init(project, tool);
    expectSuccess(await run(project, script));
    expect(await printedBy(project, "use.js")).toMatch(PRINTED);
    expect(project.read("dist/index.d.mts")).toMatch(/function greet\S*\(\): string/);

    if (scripts.dev) {
      expectSuccess(await run(project, script, "--stub"));
      expect(await printedBy(project, "use.js")).toMatch(/^hi! hi!\n/);
    }

    project.write({ "src/decorated.ts": RETYPED });
    const { status, output } = await run(project, script);
    expect(output).toMatch(/gives "\w+" the type that it would have without decorators/);
    expect(status).toBe(1);
  });
});

test.skipIf(lacks(node24))(
  "with the compiler patched, both publish the decorated type",
  async () => {
    const files = {
      "package.json": { name: "library", type: "module", scripts: { a: "unbuild", b: "obuild" } },
      "tsconfig.json": TSCONFIG,
      "build.config.js": 'export default { entries: ["src/index.ts"], declaration: "node16" };',
      "src/index.ts": RETYPED,
    };
    // The patch edits TypeScript in place, so it and the tools that load it are copies.
    const copied = ["typescript", "unbuild", "obuild", "rollup-plugin-dts", "rolldown-plugin-dts"];
    const project = toolchainProject("builders", files, { copied });
    await init(project, "unbuild");
    const env = { TSP_CACHE_DIR: project.path(".cache") };
    expectSuccess(await runTool(project, node24, ["ts-patch/bin/ts-patch.js", "install"], { env }));
    for (const tool of ["unbuild", "obuild"]) {
      expectSuccess(await run(project, `${tool}/dist/cli.mjs`));
      expect(project.read("dist/index.d.mts")).toContain("greet: () => Promise<string>");
      rmSync(project.path("dist"), { recursive: true });
    }
  },
);

const PROCESS = `import { fail, greet } from "../decorated.js";
import { greet as twin } from "../by-hand.js";
${RUN}`;
const APP = {
  ...SOURCES,
  "src/main/index.ts": PROCESS,
  "src/preload/index.ts": PROCESS,
  "src/renderer/index.ts": PROCESS,
};
const page = (script) => `<script type="module" src="${script}"></script>`;

describe.skipIf(lacks(node24))("Electron after init", () => {
  test("electron-vite builds all three processes", async () => {
    const project = toolchainProject("builders", {
      "package.json": { type: "module", scripts: { build: "electron-vite build" } },
      "electron.vite.config.ts": `import { defineConfig } from "electron-vite";

export default defineConfig({
  main: {},
  preload: { plugins: [] },
  renderer: {
    build: { modulePreload: false, rollupOptions: { output: { entryFileNames: "index.js" } } },
  },
});
`,
      "src/renderer/index.html": page("./index.ts"),
      ...APP,
    });
    await init(project, "electron-vite");
    expectSuccess(await run(project, "electron-vite/bin/electron-vite.js", "build", "--sourcemap"));
    for (const file of ["main/index.js", "preload/index.mjs", "renderer/index.js"]) {
      expect(await printedBy(project, `out/${file}`)).toMatch(PRINTED);
    }
  });

  const withPlugin = (module, options) =>
    toolchainProject("builders", {
      "package.json": { type: "module", scripts: { build: "vite build" } },
      "vite.config.ts": `import electron from "${module}";

const build = { sourcemap: true };

export default { plugins: [electron(${options})] };
`,
      "index.html": page("/src/renderer/index.ts"),
      ...APP,
    });

  test.each([
    ["vite-plugin-electron", '[{ entry: { main: "src/main/index.ts" }, vite: { build } }]', []],
    [
      "vite-plugin-electron/simple",
      `{
        main: { entry: { main: "src/main/index.ts" }, vite: { build } },
        preload: { input: { preload: "src/preload/index.ts" } },
      }`,
      ["preload.mjs"],
    ],
  ])("the inner builds of %s apply decorators", async (module, options, others) => {
    const project = withPlugin(module, options);
    await init(project, "vite-plugin-electron");
    expectSuccess(await run(project, "vite/bin/vite.js", "build"));
    expect(await printedBy(project, "dist-electron/main.js")).toMatch(PRINTED);
    for (const file of others) {
      expect(await printedBy(project, `dist-electron/${file}`)).toMatch(/^hi! hi!\n/);
    }
  });

  test("so does the build that vite-plugin-electron/multi-env runs beside the dev server", async () => {
    // `onstart` takes the place of starting Electron.
    const project = withPlugin(
      "vite-plugin-electron/multi-env",
      `{ input: { main: "src/main/index.ts" }, options: { build }, onstart: () => console.log("STARTED") }`,
    );
    await init(project, "vite-plugin-electron");
    const command = ["vite/bin/vite.js", "--host", "127.0.0.1", "--port", "0"];
    const server = startTool(project, node24, command, AS_GROUP);
    onTestFinished(() => endGroup(server));
    await vi.waitFor(() => expect(server.output).toContain("STARTED"), { timeout: 120_000 });
    expect(await printedBy(project, "dist-electron/main.js")).toMatch(PRINTED);
  });
});
