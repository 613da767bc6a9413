// The oldest version that docs/support.md claims of each host, and what an older one is told.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { TESTED_VERSIONS } from "../../dist/transformer/project/tested-versions.js";
import { createProject, installed, root } from "../support/project.js";
import { build, GREETING, printed, typeScriptProject } from "./support/build.js";
import { tableUnder } from "./support/manual.js";

const OLDEST = Object.fromEntries(
  Object.values(TESTED_VERSIONS).map(({ name, oldest }) => [name, oldest]),
);
const toolchain = "oldest-hosts";
const versionOf = (name) =>
  JSON.parse(readFileSync(join(installed(name, toolchain), "package.json"), "utf8")).version;

/** Each host's package, and the nearest way to drive it in bundlers.js. */
const BUNDLERS = {
  Vite: ["vite", "Vite 7"],
  Rollup: ["rollup", "Rollup with esbuild"],
  Rolldown: ["rolldown", "Rolldown"],
  esbuild: ["esbuild", "esbuild"],
  webpack: ["webpack", "webpack with ts-loader"],
  Rspack: ["@rspack/core", "Rspack with SWC"],
};

/** A plugin for any of the bundlers, and a loader, which drop the decorator. */
const DROPPING = `import { readFileSync } from "node:fs";
const read = (path) => readFileSync(path, "utf8").replace("@loud", "");
export const load = (id) => (id.endsWith("main.js") ? read(id) : null);
export const setup = (build) => build.onLoad({ filter: /main/ }, ({ path }) => ({ contents: read(path) }));`;
const droppingProject = () =>
  typeScriptProject({
    "main.js": GREETING.replace(": () => string", ""),
    "dropping.js": DROPPING,
    "rollup.js": 'import { load } from "./dropping.js"; export default { name: "drop", load };',
    "esbuild.js": 'import { setup } from "./dropping.js"; export default { name: "drop", setup };',
    "loader.cjs": 'module.exports = (text) => text.replace("@loud", "");',
  });

test("the manual gives the versions that the plugins check", () => {
  const rows = tableUnder("Versions", "support.md");
  expect(Object.fromEntries(rows)).toEqual(OLDEST);
});

test("package.json has them as optional peers of any version", () => {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const packages = { ...BUNDLERS, "Next.js": ["next"], Jest: ["jest"] };
  for (const [name] of Object.values(packages)) {
    expect(manifest.peerDependencies[name]).toBe("*");
    expect(manifest.peerDependenciesMeta[name]).toEqual({ optional: true });
  }
});

describe.each(Object.entries(BUNDLERS))("the oldest %s", (host, [name, driver]) => {
  const copy = { name, toolchain };

  test("builds a program", async () => {
    expect(versionOf(name)).toBe(`${OLDEST[host]}.0`);
    const project = typeScriptProject({ "main.ts": GREETING });
    const result = await build(project, driver, { copy, sourcemap: true });
    expect(result).toMatchObject({ errors: [], warnings: [] });
    expect(result.stderr).not.toContain("fndeco");
    expect(await printed(project)).toBe("hi!\n");
  });

  test("fails where a decorator is dropped", async () => {
    const project = droppingProject();
    const { errors } = await build(project, driver, {
      copy,
      entries: { main: "main.js" },
      options: { exclude: /main/ },
      plugin: host === "esbuild" ? "esbuild.js" : "rollup.js",
      rules: [{ test: /main/, loader: project.path("loader.cjs") }],
    });
    expect(errors).toMatchObject([{ message: expect.stringContaining("was not applied") }]);
  });
});

test("the oldest Jest runs a decorated test", async () => {
  expect(versionOf("jest")).toBe(`${OLDEST.Jest}.0`);
  const project = createProject({
    "package.json": { jest: { transform: { "\\.ts$": "fndeco/jest" }, cache: false } },
    "a.test.ts": `${GREETING}test("applies", () => expect(greet()).toBe("hi!"));`,
  });
  const jest = join(installed("jest", toolchain), "bin/jest.js");
  const { status, stderr } = await project.node(jest, "--no-watchman");
  expect(status, stderr).toBe(0);
  expect(stderr).toContain("1 passed");
  expect(stderr).not.toContain("fndeco");
});

test.each([
  ["Vite", "This version of Vite"],
  ["Rollup", "Rollup 2.79.2"],
  ["esbuild", "esbuild 0.16.17"],
  ["webpack", "webpack 5.73.0"],
])("an older %s gets a warning, and builds", async (host, subject) => {
  const [name, driver] = BUNDLERS[host];
  const project = typeScriptProject({ "main.ts": GREETING });
  const { stderr } = await build(project, driver, {
    copy: { name: `${name}-too-old`, toolchain },
    // This webpack has no `extensionAlias`.
    config: host === "webpack" ? { resolve: {} } : {},
  });
  expect(stderr).toContain(
    `fndeco: warning: ${subject} is not supported. Install ${host} ${OLDEST[host]} or later.\n`,
  );
  expect(await printed(project)).toBe("hi!\n");
});

// These two are too large to install once more, and only their package.json is read.
test.each([
  ["next", "15.5.0", "default({})", 1, "Next.js 15.5.0 is not supported. Install Next.js 16.0"],
  ["jest", "28.1.3", "createTransformer()", 0, "Jest 28.1.3 is not supported. Install Jest 29.7"],
])("fndeco/%s names the version %s", async (name, version, call, status, message) => {
  const project = createProject({
    [`node_modules/${name}/package.json`]: { name, version },
    "config.js": `(await import("fndeco/${name}")).${call};`,
  });
  expect(await project.node("config.js")).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});
