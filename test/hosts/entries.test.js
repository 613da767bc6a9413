import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import rolldownPlugin from "fndeco/rolldown";
import rollupPlugin from "fndeco/rollup";
import vitePlugin from "fndeco/vite";
import { rolldown } from "rolldown";
import { rollup } from "rollup";
import { build as viteBuild } from "vite";
import { describe, expect, test } from "vitest";
import { createProject, installed, root } from "../support/project.js";
import { build, buildAndRun, GREETING, typeScriptProject } from "./support/build.js";

const HOSTS = ["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack"];
const SCRIPT = GREETING.replace(": () => string", "");

describe.each(HOSTS)("fndeco/%s", (host) => {
  test.each([
    [
      { exlude: "x" },
      'unknown option "exlude". Remove it, or use one of "preserve", "include", "exclude"',
    ],
    [{ preserve: "no" }, '"preserve" must be true or false'],
    [{ include: [1] }, '"include" must be a glob, a regular expression or an array of them'],
    [null, "options must be an object"],
  ])("throws for the options %j", async (options, message) => {
    const { default: fndeco } = await import(/* @vite-ignore */ `fndeco/${host}`);
    expect(() => fndeco(options)).toThrow(message);
  });
});

/** fndeco's own files with none of its dependencies, so that a use of one fails. */
function projectWithBareCopy(files) {
  const project = createProject(files, { packages: null });
  for (const name of ["package.json", "dist"]) {
    cpSync(join(root, name), project.path("node_modules/fndeco", name), { recursive: true });
  }
  return project;
}

const importsOfAll = HOSTS.map((host) => `import ${host} from "fndeco/${host}";`).join("\n");
const tsc = (project, ...args) =>
  project.node(
    join(installed("typescript"), "lib/tsc.js"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    ...args,
  );

test("making the plugins loads no package, and their typings need none", async () => {
  const calls = HOSTS.map((host) => `${host}({ preserve: false });`).join("\n");
  const project = projectWithBareCopy({
    "use.js": importsOfAll + calls,
    "use.ts": importsOfAll + calls,
  });
  expect(await project.node("use.js")).toMatchObject({ status: 0, stderr: "" });
  expect(await tsc(project, "--lib", "es2022", "use.ts")).toMatchObject({ status: 0, stdout: "" });
});

test("each plugin has the type that its bundler asks for", async () => {
  const types = {
    vite: 'import("vite").Plugin',
    rollup: 'import("rollup").Plugin',
    rolldown: 'import("rolldown").Plugin',
    esbuild: 'import("esbuild").Plugin',
    webpack: 'import("webpack").WebpackPluginInstance',
    rspack: 'import("@rspack/core").RspackPluginInstance',
  };
  const checks = HOSTS.map((host) => `${host}({ include: ["a", /b/] }) satisfies ${types[host]};`);
  const names = HOSTS.map((host) => (host === "rspack" ? "@rspack/core" : host));
  const project = createProject(
    { "use.ts": `${importsOfAll}${checks.join("\n")}\n// @ts-expect-error\nvite({ exlude: "" });` },
    { packages: Object.fromEntries(names.map((name) => [name, installed(name)])) },
  );
  expect(await tsc(project, "--skipLibCheck", "use.ts")).toMatchObject({ status: 0, stdout: "" });
});

describe.each([
  ["Rollup", rollup, rollupPlugin],
  ["Rolldown", rolldown, rolldownPlugin],
])("module ids in %s", (_, bundle, fndeco) => {
  async function run(id, options) {
    const memory = { name: "memory", resolveId: (source) => source, load: () => SCRIPT };
    const built = await bundle({ input: { main: id }, plugins: [memory, fndeco(options)] });
    const { output } = await built.generate({ format: "cjs" });
    let logged;
    new Function("console", "exports", output[0].code)({ log: (text) => (logged = text) }, {});
    return logged;
  }

  test.each([
    "C:\\My Project\\src\\é.js",
    "/src/a.js?v=1",
    "/C#/what?/a.js",
    "\0virtual:a.js",
    "/src/A.JS",
  ])("%j is compiled", async (id) => expect(await run(id)).toBe("hi!"));

  test("filters match a Windows path, and a path without its query", async () => {
    expect(await run("C:\\app\\src\\a.js", { include: "**/src/*.js" })).toBe("hi!");
    expect(await run("/app/src/a.js?v=1", { include: /src\/a\.js$/ })).toBe("hi!");
  });
});

describe("a map is made only where one is wanted", () => {
  /** Records the mappings that the plugin hands to the bundler. */
  function observed(plugin, seen) {
    const { handler } = plugin.transform;
    plugin.transform.handler = async function (...args) {
      const result = await handler.apply(this, args);
      if (result) seen.push(result.map.mappings !== "");
      return result;
    };
    return plugin;
  }

  test.each([true, false])("sourcemap: %s", async (sourcemap) => {
    const project = createProject({ "main.js": SCRIPT });
    const input = project.path("main.js");
    const seen = [];
    await (
      await rolldown({ input, plugins: [observed(rolldownPlugin(), seen)] })
    ).generate({ sourcemap });
    await viteBuild({
      root: project.folder,
      logLevel: "silent",
      plugins: [observed(vitePlugin(), seen)],
      build: { ssr: input, sourcemap },
    });
    expect(seen).toEqual([sourcemap, sourcemap]);
  });
});

describe("esbuild", () => {
  test.each([false, true])(
    "takes a working directory behind a symbolic link, with preserveSymlinks: %s",
    async (preserveSymlinks) => {
      const project = typeScriptProject({
        "deep/down/main.ts": `import "../../shared.js";\n${GREETING}`,
        "shared.ts": GREETING,
        "other.js": 'export default { name: "other", setup() {} };',
      });
      symlinkSync(project.path("deep/down"), project.path("link"), "junction");
      const config = {
        absWorkingDir: project.path("link"),
        outdir: project.path("out"),
        preserveSymlinks,
      };
      expect(await buildAndRun(project, "esbuild", { plugin: "other.js", config })).toBe(
        "hi!\nhi!\n",
      );

      // A decorator that is dropped there still fails the build, and leaves no output.
      project.write({
        "other.js": `export default { name: "other", setup: (build) =>
          build.onLoad({ filter: /shared/ }, () => ({ contents: "" })) };`,
      });
      const job = { plugin: "other.js", fndecoLast: true, config };
      const { errors } = await build(project, "esbuild", job);
      expect(errors).toMatchObject([{ file: expect.stringContaining("shared.ts"), line: 2 }]);
      expect(project.exists("out/main.js")).toBe(false);
    },
  );

  test("follows the loader option and import attributes", async () => {
    const project = typeScriptProject({
      "main.ts": `import "./typed.js";
        import named from "./a.text.ts";
        import attributed from "./b.ts" with { type: "text" };
        console.log(named + attributed);`,
      "typed.js": GREETING,
      "a.text.ts": GREETING,
      "b.ts": GREETING,
      "other.js": 'export default { name: "other", setup() {} };',
    });
    const job = { plugin: "other.js", config: { loader: { ".js": "ts", ".text.ts": "text" } } };
    expect(await buildAndRun(project, "esbuild", job)).toBe(`hi!\n${GREETING}${GREETING}\n`);
  });
});

test.each(["webpack with ts-loader", "Rspack with SWC"])(
  "%s leaves assets as they are",
  async (host) => {
    const project = typeScriptProject({
      "main.ts": 'import a from "./a.js";\nimport b from "./b.js?raw";\nconsole.log(a + b);',
      "a.js": SCRIPT,
      "b.js": SCRIPT,
    });
    const rules = [{ test: /[ab]\.js$/, type: "asset/source" }];
    expect(await buildAndRun(project, host, { rules })).toBe(`${SCRIPT}${SCRIPT}\n`);
  },
);

test("Rollup's own parser takes the syntax, so there too a skipped file fails the build", async () => {
  const project = typeScriptProject({
    "main.js": SCRIPT,
    "none.js": 'export default { name: "none" };',
  });
  const job = { entries: { main: "main.js" }, plugin: "none.js", options: { exclude: /main/ } };
  const { errors } = await build(project, "Rollup with esbuild", job);
  expect(errors).toMatchObject([{ line: 2, message: expect.stringContaining("was not applied") }]);
});
