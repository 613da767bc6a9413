// The shapes of a Nuxt or Svelte project. test/frameworks/ runs the real tools after init.
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { filesIn, findingsIn, setUp } from "./support.js";

/** «This» is what init adds, and ‹this› what it removes. */
const before = (text) => text.replace(/«[^]*?»|[‹›]/g, "");
const after = (text) => text.replace(/‹[^]*?›|[«»]/g, "");

const INSTALLED = {
  "node_modules/fndeco/package.json": { version: "1.0.0" },
  "node_modules/typescript/package.json": { version: "6.0.3" },
  "node_modules/vue-tsc/package.json": { version: "3.4.1" },
};

const config = (inside) => ({ "nuxt.config.ts": `export default defineNuxtConfig({${inside}})\n` });
const SET_UP = config(' modules: ["fndeco/nuxt"] ');
const running = (script, more) => ({
  "package.json": JSON.stringify({ scripts: { a: script }, ...more }),
});

function projectOf(files) {
  const given = Object.entries(files).filter(([, text]) => before(text));
  const texts = Object.fromEntries(given.map(([name, text]) => [name, before(text)]));
  return createProject({ "package.json": "{}", ...INSTALLED, ...texts }, { packages: null });
}

test.each([
  config("«\n  modules: ['fndeco/nuxt'],»\n  compatibilityDate: '2025-07-15',\n"),
  config("\n  extends: ['a'], // Why\n«  modules: ['fndeco/nuxt'],\n»  ssr: false,\n"),
  config(' extends: "a"«, modules: ["fndeco/nuxt"]» '),
  config(' modules: ["a", ...more«, "fndeco/nuxt"»] '),
  config(' modules: [["fndeco/nuxt", { preserve: false }]] '),
  { "nuxt.config.js": 'import ours from "fndeco/nuxt";\nexport default { modules: [ours] };\n' },
  {
    ...running("nuxt build"),
    "nuxt.config.ts": '«export default defineNuxtConfig({ modules: ["fndeco/nuxt"] });\n»',
  },
  // A published layer stays as it is, and its playground gets the module.
  {
    ...running("nuxi dev playground", { main: "./nuxt.config.ts" }),
    ...config(""),
    "playground/nuxt.config.ts": 'export default { extends: ".."«, modules: ["fndeco/nuxt"]» };\n',
  },
  { ...SET_UP, ...running("a && nuxi ‹typecheck›«prepare && fndeco vue-tsc --noEmit» && b") },
  {
    ...SET_UP,
    ...running("nuxt ‹typecheck›«prepare && fndeco vue-tsc -b --noEmit»"),
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./.nuxt/tsconfig.app.json" }] }',
    ".nuxt/tsconfig.app.json": "{}",
  },
])("init edits %j", (files) => {
  const project = projectOf(files);
  setUp(project);
  const expected = Object.entries(files).map(([name, text]) => [name, after(text)]);
  expect(filesIn(project)).toMatchObject(Object.fromEntries(expected));
  expect(setUp(project)).toEqual([]);
  expect(findingsIn(project).filter(({ state }) => state !== "met")).toEqual([]);
});

test("fndeco becomes a dependency beside Nuxt, whose `prepare` loads the module", () => {
  const manifest = { dependencies: { nuxt: "^4" }, devDependencies: { fndeco: "file:a.tgz" } };
  const project = projectOf({ ...config(""), ...running("nuxt prepare", manifest) });
  setUp(project);
  expect(JSON.parse(project.read("package.json")).dependencies.fndeco).toBe("file:a.tgz");
});

const DECORATED = "@a function b() {}\n";
const ROLLUP = {
  ...running("", { devDependencies: { "svelte-preprocess": "*" } }),
  "rollup.config.js": `import "rollup-plugin-svelte";
import fndeco from "fndeco/rollup";
export default { plugins: [fndeco()] };`,
  "a.ts": DECORATED,
};

test.each([
  ["Nuxt", "unknown", config(" ...shared ")],
  ["Nuxt", "fails", { ...config(""), ...running("nuxt dev", { main: "nuxt.config.ts" }) }],
  ["Nuxt's builder", "unknown", config(' modules: ["fndeco/nuxt"], builder: "rspack" ')],
  [
    "Nuxt's typeCheck",
    "fails",
    config(' modules: ["fndeco/nuxt"], typescript: { typeCheck: true } '),
  ],
  [
    "Nuxt's typeCheck",
    undefined,
    config(' modules: ["fndeco/nuxt"], typescript: { typeCheck: false } '),
  ],
  ...[
    "a || nuxt typecheck",
    "NODE_OPTIONS=--a nuxt typecheck",
    "nuxt typecheck --dotenv .env.ci",
    "cd web && nuxt typecheck",
  ].map((script) => ["nuxt typecheck", "fails", { ...SET_UP, ...running(script) }]),
  [
    "nuxt typecheck",
    "fails",
    {
      ...running("nuxt typecheck"),
      "node_modules/typescript/package.json": '{ "version": "5.4.5" }',
    },
  ],
  ["svelte-package", "drops", { ...running("svelte-package -i lib"), "lib/a.ts": DECORATED }],
  ["svelte-package", "met", { ...running("svelte-package -i lib"), "src/lib/a.ts": DECORATED }],
  ["svelte-preprocess", "met", ROLLUP],
  ["svelte-preprocess", "drops", { ...ROLLUP, "A.svelte": '<script src="./a.ts"></script>' }],
])("%s is left alone, and is %s: %j", (tool, verdict, files) => {
  const project = projectOf(files);
  expect(setUp(project).map(({ file }) => file)).toEqual([]);
  const found = findingsIn(project).find((finding) => finding.tool === tool);
  expect(found?.state === "met" ? "met" : found?.risk).toBe(verdict);
});
