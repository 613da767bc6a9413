// The stacks of Babel, Playwright, Wrangler, the library builders and Electron, in the shapes that
// the tests through the real tools (test/hosts/) leave out. Edits are marked: «added» and ‹removed›.
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { filesIn, findingsIn, setUp } from "./support.js";

const running = (script, more) => ({
  "package.json": JSON.stringify({ type: "module", scripts: { a: script }, ...more }),
});
const WORKER = {
  ...running("wrangler dev", { devDependencies: { wrangler: "*" } }),
  "src/index.ts": "export default {};",
};
const DECORATED = "@d export function f() {}";

function projectOf(files) {
  const installed = { "node_modules/fndeco/package.json": { version: "1.0.0" } };
  return createProject({ ...files, ...installed }, { packages: null });
}

test.each(
  Object.entries({
    "Babel: before a plugin that must be last, in a function": {
      ...running("expo start"),
      "babel.config.cjs": `module.exports = function (api) {
  api.cache(true);
  return { plugins: [«'fndeco/babel', »'react-native-worklets/plugin'] };
};`,
    },
    "Babel: in package.json": {
      "package.json": `{ "scripts": { "a": "babel src" }, "babel": { "presets": []«, "plugins": ["fndeco/babel"]» } }`,
    },
    "Babel: the file that a script names": {
      ...running("babel src --config-file ./other.json"),
      "other.json": `{ "plugins": [«"fndeco/babel"»] }`,
    },
    "Babel: for its require hook": {
      ...running("mocha -r @babel/register"),
      ".babelrc": `{ "plugins": [«"fndeco/babel", »"a"] }`,
    },
    "Babel: set up by hand, with options": {
      ...running("babel src"),
      "babel.config.cjs": `module.exports = { plugins: [[require.resolve("fndeco/babel"), {}]] };`,
    },
    "Babel: a config that only a bundler reads": { ...running("echo"), ".babelrc": "{}" },
    "Playwright: CommonJS": {
      ...running("playwright test"),
      "playwright.config.cjs": `const base = require("base");«
const { forPlaywright } = require("fndeco/babel");»
module.exports = «forPlaywright(»{ ...base }«)»;`,
    },
    "Playwright: no config": {
      ...running("playwright test"),
      "playwright.config.js": `«import { forPlaywright } from "fndeco/babel";\n\nexport default forPlaywright({});\n»`,
    },
    "Playwright: only its browsers": running("playwright install"),
    "Wrangler: TOML": {
      ...WORKER,
      "wrangler.toml": `name = "a"
main = ‹'./src/index.ts'›«".wrangler/fndeco/src/index.js"» # the entry

[vars]
A = "b"
«
[build]
command = "node wrangler.build.mjs src/index.ts"
watch_dir = "src"
»`,
    },
    "Wrangler: a main that a framework makes": {
      ...WORKER,
      "wrangler.json": `{ "main": ".svelte-kit/cloudflare/_worker.js" }`,
    },
    "Wrangler: built by Vite": {
      ...WORKER,
      ...running("wrangler deploy", { devDependencies: { "@cloudflare/vite-plugin": "*" } }),
      "wrangler.json": `{ "main": "src/index.ts" }`,
    },
    "unbuild: no config": {
      ...running("unbuild"),
      "build.config.js": `«import fndeco from "fndeco/rollup";

export default {
  hooks: {
    "rollup:options": (_context, options) => {
      options.plugins.unshift(fndeco());
    }
  }
};
»`,
    },
    "obuild: in the file's style": {
      ...running("obuild"),
      "build.config.ts": `«import fndeco from 'fndeco/rolldown'\n\n»export default {
  entries: ['src/index.ts'],«
  hooks: {
    rolldownConfig: (options) => {
      options.plugins = [fndeco(), options.plugins]
    },
  },»
}`,
    },
    "electron-vite: no process that the config lacks": {
      ...running("electron-vite build"),
      "electron.vite.config.js": `«import fndeco from "fndeco/vite";\n\n»export default { main: { plugins: [«fndeco()»] } };`,
    },
  }),
)("%s", (_, marked) => {
  const version = (pattern) =>
    Object.entries(marked).map(([name, text]) => [name, text.replace(pattern, "")]);
  const project = projectOf(
    Object.fromEntries(version(/«[^]*?»|[‹›]/g).filter(([, text]) => text)),
  );
  setUp(project);
  const files = filesIn(project);
  // test/hosts/wrangler.test.js runs it.
  delete files["wrangler.build.mjs"];
  expect(files).toEqual(Object.fromEntries(version(/‹[^]*?›|[«»]/g)));
  expect(setUp(project)).toEqual([]);
});

const worker = (config, files) => ({ ...WORKER, "wrangler.json": config, ...files });
const MAIN = { main: "src/index.ts" };

test.each([
  ["Wrangler", "fails", /sets "command"/, worker({ ...MAIN, build: { command: "make" } })],
  ["Wrangler", "fails", /sets "no_bundle"/, worker({ ...MAIN, no_bundle: true })],
  ["Wrangler", "fails", /more than one/, worker({ ...MAIN, env: { test: MAIN } })],
  ["Wrangler", "fails", /not in a folder/, worker({ main: "a.ts" }, { "a.ts": "" })],
  ["Wrangler", "fails", /not a plain one/, worker({ main: "a;b/c.ts" }, { "a;b/c.ts": "" })],
  ["Wrangler", "fails", /no dependency/, worker(MAIN, running("npx wrangler dev"))],
  ["Wrangler", "fails", /requires a package/, worker(MAIN, { "src/index.ts": 'require("a");' })],
  ["Wrangler", "fails", /Move the entry/, worker(MAIN, running("wrangler dev src/index.ts"))],
  ["Wrangler", "unknown", /custom build/, worker({ main: "out.js", build: { command: "make" } })],
  [
    "Pages Functions",
    "fails",
    /Keep decorated/,
    { ...running("wrangler pages dev"), "functions/a.ts": 'import "../b";', "b.ts": DECORATED },
  ],
  ["Babel", "fails", /Next\.js/, running("babel src", { dependencies: { next: "*" } })],
  [
    "unbuild",
    "fails",
    /project's own/,
    {
      ...running("unbuild"),
      "build.config.js": 'export default { hooks: { "rollup:options"() {} } };',
    },
  ],
])("%s is left to the user, and %s: %s", (tool, risk, reason, files) => {
  const project = projectOf(files);
  const found = findingsIn(project).find((finding) => finding.tool === tool);
  expect(found).toMatchObject({ state: "manual", risk });
  expect(`${found.reason} ${found.cure}`).toMatch(reason);
  expect(setUp(project).map(({ file }) => file)).not.toContain(found.file);
});

test.each([
  ["unbuild", '{ builder: "mkdist", input: "src/files" }'],
  ["obuild", '"src/files/:dist"'],
])("%s passes while no decorated file is in a folder that is an entry", (tool, entry) => {
  const config = { "build.config.js": `export default { entries: ["src/a.ts", ${entry}] };` };
  const stateWith = (file) =>
    findingsIn(projectOf({ ...running(tool), ...config, [file]: DECORATED })).find((finding) =>
      finding.tool.includes("folders"),
    ).state;
  expect([stateWith("src/a.ts"), stateWith("src/files/b.ts")]).toEqual(["met", "manual"]);
});

test("Playwright's config is left alone where fndeco is a link, which it could not load", () => {
  const project = createProject({ "playwright.config.ts": "export default {};" });
  expect(setUp(project).map(({ file }) => file)).not.toContain("playwright.config.ts");
  expect(findingsIn(project)).toContainEqual(
    expect.objectContaining({ state: "manual", reason: expect.stringContaining("is a link") }),
  );
});
