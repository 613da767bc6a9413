// Configs with the edits of `init` marked in them: «added» and ‹removed›.
const manifest = (fields) => ({ "package.json": JSON.stringify({ type: "module", ...fields }) });
const using = (...names) =>
  manifest({ devDependencies: Object.fromEntries(names.map((name) => [name, "*"])) });
const running = (script) => manifest({ scripts: { a: script } });
const VITE = `import fndeco from "fndeco/vite";`;
const ENTRY = `{ "name": "fndeco/editor", "transform": "fndeco/transformer", "transformProgram": true }`;
const scripts = (text) => ({ "package.json": `{\n  "scripts": {\n    ${text}\n  }\n}\n` });

export const EDITS = {
  "Vite: the file's quotes and lack of semicolons": {
    "vite.config.ts": `import react from '@vitejs/plugin-react' // JSX«
import fndeco from 'fndeco/vite'»

// A comment.
export default defineConfig({
  plugins: [«fndeco(), »react()],
})
`,
  },
  "Prettier: a command that takes no plugin from a config": scripts(
    `"a": "prettier --no-config« --plugin=fndeco/prettier» . && prettier --plugin b« --plugin=fndeco/prettier» -c ."`,
  ),
  "Vite: a list of lines, with tabs and comments": {
    "vite.config.js": `import a from "a";«\n${VITE}»
export default {
\tplugins: [ // order matters«
\t\tfndeco(),»
\t\t// fndeco(),
\t\ta(),
\t].filter(Boolean),
};`,
  },
  "Vite: every result of a function": {
    "vite.config.mts": `«${VITE}\n»import { defineConfig } from "vite";
const shared = [«fndeco(), »a()];
export default defineConfig(async ({ mode }) => {
    const late = () => { return {}; };
    if (mode) return { plugins: shared };
    const config = {
        base: "/"«,» // the root«
        plugins: [fndeco()]»
    } satisfies UserConfig;
    return late ? config : { plugins: shared };
});
`,
  },
  "Vite: a name that is taken, and a JSDoc": {
    "vite.config.js": `// @ts-check
«import fndeco2 from "fndeco/vite";

»/** @type {object} */
const fndeco = { ...base, plugins: [«fndeco2()»] };
export default fndeco;
`,
  },
  "Vite: an import that nothing calls": {
    "vite.config.js": `import deco from "fndeco/vite";\nexport default { plugins: [«deco()»] };\n`,
  },
  "Vite: the config that a script names": {
    ...manifest({ scripts: { dev: "vite --config=app/vite.js" } }),
    "app/vite.js": `«${VITE}\n\n»export default { base: "/"«, plugins: [fndeco()]» };\n`,
  },
  "Vite: a list that a function makes": {
    "vite.config.js": `«${VITE}\n\n»export default { plugins: «[fndeco(), »all()«]» };\n`,
  },
  "Vite: set up by hand in a file of plugins": {
    "plugins.js": `${VITE}\nexport const shared = () => [fndeco()];\n`,
    "vite.config.js": `import { shared } from "./plugins.js";\nexport default { plugins: [...shared()] };\n`,
  },
  "Vite: a file that has the plugin is imported for something else": {
    "other.js": `${VITE}\nexport const base = "/";\nexport default [fndeco()];\n`,
    "vite.config.js": `«${VITE}\n»import { base } from "./other.js";\nexport default { base«, plugins: [fndeco()]» };\n`,
  },
  "Vite: a config that is exported again, and one that is spread": {
    "base.js": `«${VITE}\n\n»export const base = { plugins: [«fndeco()»] };\n`,
    "middle.js": `import { base } from "./base.js";\nexport default { ...base, root: "." };\n`,
    "vite.config.js": `export { default } from "./middle.js";\n`,
  },
  "Vite: imports stay in order": {
    "vite.config.js": `import path from "node:path";
import a from "@a/a";
import config from "eslint/config";
import plugin from "eslint-plugin";«\n${VITE}»
import vite from "vite";
import own from "./own.js";
export default { plugins: [«fndeco()»] };
`,
  },
  "Vite: a project that sorts Node's modules among the packages": {
    "a.ts": `import dotenv from "dotenv";\nimport path from "node:path";\n`,
    "vite.config.js": `«${VITE}\n»import path from "node:path";
import vite from "vite";
export default { plugins: [«fndeco()»] };
`,
  },
  "Vite: a line that would grow too long": {
    "vite.config.js": `«${VITE}\n\n»export default {
  plugins: [«
    fndeco(),
    »tailwindcss(),‹ ›«
    »reactRouter(),‹ ›«
    »tsconfigPaths(),‹ ›«
    »devtools(false)«,
  »],
};
`,
  },
  "Vite: an app in a folder": {
    ...running("vite build web"),
    "web/index.html": "<p></p>",
    "web/vite.config.js": `«${VITE}\n\nexport default { plugins: [fndeco()] };\n»`,
  },
  "Vitest: projects, inline and as folders": {
    "vitest.config.js": `«${VITE}\n\n»export default {
  plugins: [«fndeco()»],
  test: { projects: [{ extends: true }, { root: "a"«, plugins: [fndeco()]» }, "apps/*"] },
};
`,
    "apps/a/a.txt": "a",
    "apps/a/vitest.config.mjs": `«${VITE}\n\nexport default { plugins: [fndeco()] };\n»`,
    "apps/b/vite.config.js": `«${VITE}\n\n»export default { plugins: [«fndeco()»] };\n`,
  },
  "Vitest: no config": {
    ...running("vitest"),
    "vitest.config.js": `«${VITE}\n\nexport default { plugins: [fndeco()] };\n»`,
  },
  "Vitest: merged with Vite's": {
    "vite.config.ts": `«${VITE}\n\n»export default { plugins: [«fndeco()»] };\n`,
    "vitest.config.ts": `import base from "./vite.config.js";\nexport default mergeConfig(base, {});\n`,
  },
  Astro: {
    "astro.config.mjs": `import { defineConfig } from "astro/config";«\n${VITE}»
export default defineConfig({«
  vite: {
    plugins: [fndeco()]
  }
»});
`,
  },
  "Astro: the file's last commas": {
    "astro.config.mjs": `«${VITE}\n\n»export default {
  site: "a",«
  vite: {
    plugins: [fndeco()],
  },»
};
`,
  },
  "Rollup: several configs": {
    "rollup.config.js": `import ts from "@rollup/plugin-typescript";«
import fndeco from "fndeco/rollup";»
const plugins = [«fndeco(), »ts()];
export default [{ input: "a", plugins }, { input: "b", plugins }, { input: "c"«, plugins: [fndeco()]» }];
`,
  },
  "webpack: CommonJS": {
    "webpack.config.cjs": `#!/usr/bin/env node
"use strict";
const path = require("path");«
const { default: fndeco } = require("fndeco/webpack");»

module.exports = (env) => ({
  entry: "./a.ts",«
  plugins: [fndeco()],»
});
`,
  },
  "webpack: with the loader": {
    "webpack.config.js": `export default { module: { rules: [{ use: "fndeco/loader" }] } };\n`,
  },
  "esbuild: a build script": {
    ...manifest({ scripts: { build: "node tools/bundle.js" } }),
    "tools/bundle.js": `import * as esbuild from "esbuild";«
import fndeco from "fndeco/esbuild";»
await esbuild.build({ bundle: true«, plugins: [fndeco()]» });
`,
  },
  tsup: {
    "tsup.config.ts": `«import fndeco from "fndeco/esbuild";\n\n»export default { dts: true«, esbuildPlugins: [fndeco()]» };\n`,
  },
  "Next.js: outside another wrapper": {
    "next.config.js": `const withMdx = require("@next/mdx");«
const { default: withFndeco } = require("fndeco/next");»
module.exports = «withFndeco(»withMdx()({})«)»;
`,
  },
  "Next.js: inside another wrapper": {
    "next.config.mjs": `import withFndeco from "fndeco/next";
export default «withFndeco(»withSentry(‹withFndeco(›config‹)›, {})«)»;
`,
  },
  "Next.js: a function": {
    "next.config.ts": `import "./env";«\nimport withFndeco from "fndeco/next";»
‹export default ›async function config(phase: string) {
  return {};
}«

export default withFndeco(config);»
`,
  },
  "tsconfig: references, comments and other plugins": {
    "tsconfig.json": `{ "files": [], "references": [{ "path": "./app" }, { "path": "." }] }`,
    "app/tsconfig.json": `{
  "references": [{ "path": "../tsconfig.lib.json" }],
  "compilerOptions": {
    "strict": true, /* keep */
    // "noEmit": true,«
    "plugins": [
      {
        "name": "fndeco/editor",
        "transform": "fndeco/transformer",
        "transformProgram": true
      }
    ],»
  },
}
`,
    "tsconfig.lib.json": `{ "compilerOptions": { "plugins": [«${ENTRY}, »{ "name": "next" }] } }`,
  },
  "tsconfig: inherited plugins stay": {
    "base.json": `{ "compilerOptions": { "plugins": [{ "name": "next" }] } }`,
    "tsconfig.json": `{ "extends": "./base.json"«, "compilerOptions": { "plugins": [{ "name": "next" }, ${ENTRY}] }» }`,
  },
  "tsconfig: an inherited entry": {
    "base.json": `{ "compilerOptions": { "plugins": [${ENTRY}] } }`,
    "tsconfig.json": `{ "extends": "./base.json" }`,
  },
  "tsconfig: half an entry": {
    ...using("ts-patch"),
    "tsconfig.json": `{ "compilerOptions": { "plugins": [{ "transform": "fndeco/transformer"«, "name": "fndeco/editor", "transformProgram": true» }] } }`,
  },
  "scripts: each place where a program can stand": scripts(`
    "a": "«fndeco »tsc -b&&«fndeco »vue-tsc;(«fndeco »oxlint .) || «fndeco »svelte-check",
    "b": "A=1 cross-env B='x y' npx -y «fndeco »tsc | tee tsc",
    "c": "concurrently -n tsc \\"«fndeco »tsc -w\\" «\\"fndeco »oxlint«\\"»",
    "d": "‹./node_modules/.bin/›«fndeco »tsc && pnpm exec «fndeco »tsc && yarn «fndeco »tsc",
    "e": "dotenv -e .env -- «fndeco »tsc && sh -c '«fndeco »tsc'"`),
  "scripts: words that are no program": scripts(`
    "tsc": "fndeco tsc",
    "a": "npm run tsc && yarn tsc && run-s tsc && echo 'a && tsc' && tsc-alias && rm -r tsc",
    "b": "grep -c tsc log && pnpm -r oxlint && pnpm --filter app oxlint && npm run oxlint"`),
  "scripts: through package managers and other scripts": scripts(`
    "with-env": "dotenv -e .env --",
    "a": "pnpm with-env «fndeco »tsc && pnpm -r exec «fndeco »tsc && bun run «fndeco »tsc",
    "b": "yarn workspaces foreach -A exec «fndeco »tsc && ./scripts/tsc 2>&1"`),
  "scripts: tsx and Node": scripts(`
    "a": "tsx «--import fndeco/register »a.ts && tsx watch «--import fndeco/register »a.ts --import b",
    "b": "tsx watch --tsconfig t.json --import ./b.ts «--import fndeco/register »--env-file .env a.ts",
    "c": "node --import=tsx «--import fndeco/register »--watch a.ts && node «--import fndeco/register »--test 'test/*.ts'",
    "d": "cross-env NODE_OPTIONS='--experimental-transform-types' node «--import fndeco/register »a.ts",
    "e": "nodemon --exec 'tsx «--import fndeco/register »a.ts' && glob -c 'tsx «--import fndeco/register »--test' 'test/*.ts'",
    "f": "node a.js b.ts && NODE_OPTIONS='--import fndeco/register' tsx a.ts"`),
  ava: {
    "package.json": `{ "ava": { "nodeArguments": ["--import=tsx/esm"«, "--import=fndeco/register"»] } }`,
  },
  "Next.js: an app in a folder, which is started": {
    "package.json": `{ "scripts": { "build": "next build web", "start": "next start web" }, "dependencies": { «"fndeco": "file:a.tgz", »"next": "*" }, "devDependencies": { ‹"fndeco": "file:a.tgz", ›"z": "*" } }`,
    "web/app/page.txt": "a",
    "web/next.config.mjs": `«import withFndeco from "fndeco/next";\n\nexport default withFndeco({});\n»`,
  },
  "Next.js: a folder after a flag, and a package that the root builds": {
    "package.json": `{ "workspaces": ["b"], "scripts": { "a": "next build --no-lint a && pnpm --filter b exec next build" } }`,
    "a/next.config.mjs": `«import withFndeco from "fndeco/next";\n\n»export default «withFndeco(»{}«)»;\n`,
    "b/package.json": `{ "name": "b" }`,
    "b/next.config.mjs": `«import withFndeco from "fndeco/next";\n\n»export default «withFndeco(»{}«)»;\n`,
  },
  "Next.js: an export that is wrapped again": {
    "next.config.js": `const withSentry = require("@sentry/nextjs");«\nconst { default: withFndeco } = require("fndeco/next");»
module.exports = {};
module.exports = «withFndeco(»withSentry(module.exports, {})«)»;
`,
  },
  "a script that start calls has fndeco deployed": {
    "package.json": `{ "scripts": { "start": "npm run a", "a": "tsx «--import fndeco/register »a.ts" }, "dependencies": { «"fndeco": "file:a.tgz", »"tsx": "*" }, "devDependencies": { ‹"fndeco": "file:a.tgz", ›"z": "*" } }`,
  },
  "Vitest: in a folder": {
    ...running("cd web && vitest run"),
    "web/vite.config.js": `«${VITE}\n\n»export default { plugins: [«fndeco()»] };\n`,
  },
  "Rollup: configs that functions make": {
    "rollup.config.js": `«import fndeco from "fndeco/rollup";\n\n»const types = () => ({ plugins: [«fndeco(), »a()] });
export default (all) => [...(all ? [types()] : []), { plugins: [«fndeco()»] }];
`,
  },
  "Jest: projects in a constant, and on the command line": {
    ...running("jest --projects b --ci"),
    "jest.config.js": `const own = ["<rootDir>/a/unit.json"];\nexport default { projects: [...own] };\n`,
    "a/unit.json": `{ "transform": { "ts$": «["fndeco/jest", { "transformer": »"ts-jest"« }]» } }`,
    "b/jest.config.json": `{ "transform": { "ts$": «["fndeco/jest", { "transformer": »"ts-jest"« }]» } }`,
  },
  "ESLint: the files of inner packages count, and a published config stays as it is": {
    "package.json": `{ "type": "module", "workspaces": ["style"], "devDependencies": { "typescript-eslint": "*" } }`,
    "style/package.json": `{ "name": "style", "main": "index.js", "publishConfig": {} }`,
    "style/index.js": "export default [];\n",
    "style/a.jsx": "a",
    "eslint.config.js": `«import fndeco from "fndeco/eslint";\n»import style from "style";\nexport default [...style«, fndeco.configs.overlay»];\n`,
  },
  "ESLint: FlatCompat's config takes no second argument": {
    ...using("typescript-eslint"),
    "eslint.config.js": `«import fndeco from "fndeco/eslint";\n\n»‹export default›«const config2 =» compat.config({});«

export default [await config2, fndeco.configs.recommended].flat();»
`,
  },
  "Next.js: a library that only depends on it": manifest({
    scripts: { a: "next lint" },
    dependencies: { next: "*" },
  }),
  "a new file takes after .editorconfig": {
    ...running("jest"),
    ".editorconfig":
      "root = true\n[*]\nindent_size = 8\n[*.{js,json}]\nindent_style = tab\nend_of_line = lf\n",
    "jest.config.json": `«{\n\t"transform": {\n\t\t"\\\\.[cm]?[jt]sx?$": "fndeco/jest"\n\t}\n}\n»`,
  },
  "a new file takes after its siblings": {
    ...running("vitest"),
    "src/a.ts": "import b from './b'\n",
    "vitest.config.js": `«import fndeco from 'fndeco/vite'\n\nexport default { plugins: [fndeco()] }\n»`,
  },
  "Jest: any other preset": {
    "jest.config.json": `{ "preset": "jest-expo"«, "transform": { "\\\\.[cm]?[jt]sx?$": ["fndeco/jest", { "preset": "jest-expo" }] }» }`,
  },
  "Jest: projects as folders": {
    "jest.config.js": `export default { projects: ["<rootDir>/parts/*"] };\n`,
    "parts/a/package.json": `{ "jest": { "transform": { "ts$": «["fndeco/jest", { "transformer": »"ts-jest"« }]» } } }`,
    "parts/b/.babelrc.cjs": "module.exports = {};",
    "parts/b/jest.config.json": `{ "verbose": true«, "transform": { "\\\\.[jt]sx?$": ["fndeco/jest", { "transformer": "babel-jest" }] }» }`,
  },
  "scripts: a patched tsc": scripts(`"prepare": "ts-patch install", "build": "tsc"`),
  "TypeScript 7.0, and VS Code": {
    "package.json": `{ "dependencies": { "typescript": "~‹7.0.2›«7.1.2»" } }`,
    ".vscode/settings.json": `{
  // Mine.
  "editor.tabSize": 2«,
  "js/ts.tsdk.path": "node_modules/fndeco/dist/typescript/lib",
  "js/ts.tsdk.promptToUseWorkspaceVersion": true,
  "js/ts.experimental.useTsgo": true,
  "typescript.native-preview.tsdk": "node_modules/fndeco/editor"»
}
`,
  },
  "Jest: no config": {
    ...running("jest"),
    "jest.config.json": `«{\n  "transform": {\n    "\\\\.[cm]?[jt]sx?$": "fndeco/jest"\n  }\n}\n»`,
  },
  "Jest: a preset in package.json": {
    "package.json": `{ "jest": { "preset": "ts-jest"«, "transform": { "^.+\\\\.tsx?$": ["fndeco/jest", { "transformer": "ts-jest" }] }» } }`,
  },
  "Jest: transformers with options, and one for other files": {
    "jest.config.js": `export default {
  transform: {
    '\\\\.ts$': «['fndeco/jest', { transformer: »['@swc/jest', { jsc: {} }]« }]»,
    '\\\\.svg$': './svg.js',
  },
}
`,
  },
  "Jest: a pattern for one folder, and a preset for the rest": {
    "jest.config.json": `{
  "preset": "ts-jest",
  "transform": {
    "/lib/.*ts$": «["fndeco/jest", { "transformer": »"ts-jest"« }],
    "^.+\\\\.tsx?$": ["fndeco/jest", { "transformer": "ts-jest" }]»
  }
}`,
  },
  "Jest: next/jest": {
    "jest.config.ts": `«import { withFndeco } from "fndeco/jest";
»import nextJest from "next/jest.js";
const make = nextJest({ dir: "./" });
export default «withFndeco(»make({})«)»;
`,
  },
  "Bun: no config": {
    ...running("bun test"),
    "bunfig.toml": `«preload = ["fndeco/bun"]\n\n[test]\npreload = ["fndeco/bun"]\n»`,
  },
  "Bun: other preloads": {
    "bunfig.toml": `# preload = []
preload = «["fndeco/bun", »"./a.ts"«]»

[ test ] # tests
preload = [ # in order«
  "fndeco/bun",»
  './b].ts',
]
`,
  },
  "Bun: tables only": {
    "bunfig.toml": `«preload = ["fndeco/bun"]\n\n»[test] # x«\npreload = ["fndeco/bun"]»\n[install]\nexact = true`,
  },
  "ESLint: a list, and the parser": {
    "package.json": `{
  "devDependencies": {
    "eslint": "^9",«
    "typescript-eslint": "^8.0.0",»
    "zod": "^4"
  }
}`,
    "eslint.config.js": `import js from "@eslint/js";«\nimport fndeco from "fndeco/eslint";»
const config = defineConfig([
  js.configs.recommended«,» // base«
  fndeco.configs.recommended»
]);
export default config;
`,
  },
  "ESLint: arguments": {
    ...using("typescript-eslint"),
    "eslint.config.js": `«import fndeco from "fndeco/eslint";\n»import ts from "typescript-eslint";
export default ts.config(...ts.configs.strict«, fndeco.configs.recommended»);
`,
  },
  "ESLint: a factory": {
    ...using("typescript-eslint"),
    "eslint.config.js": `import antfu from '@antfu/eslint-config'«\nimport fndeco from 'fndeco/eslint'»

‹export default›«const config =» antfu({
  type: 'lib',
})«

export default [await config, fndeco.configs.recommended].flat()»
`,
  },
  "ESLint: a package's config, exported again": {
    ...using("@typescript-eslint/parser"),
    "eslint.config.js": `«import fndeco from "fndeco/eslint";\n\n»‹export { default }›«import config» from "style";«

export default [await config, fndeco.configs.recommended].flat();»
`,
  },
  "ESLint: the same in CommonJS": {
    ...using("typescript-eslint"),
    "eslint.config.cjs": `const style = require("a-style");«\nconst { default: fndeco } = require("fndeco/eslint");»
module.exports = «Promise.resolve(»style«).then((own) => [own, fndeco.configs.recommended].flat())»;
`,
  },
  "ESLint: a config that reads no TypeScript is not made to": {
    ...using("typescript-eslint"),
    "a.ts": "a",
    "eslint.config.js": `«import fndeco from "fndeco/eslint";\n\n»export default [js.configs.recommended«, fndeco.configs.overlay»];\n`,
  },
  "xo: settings in package.json": {
    "package.json": `{ "type": "module", ‹"xo": { "space": true }, ›"scripts": { "a": "xo" }, "devDependencies": { "typescript-eslint": "*" } }`,
    "xo.config.js": `«import fndeco from "fndeco/eslint";

export default [
  {
    space: true,
  },
  fndeco.configs.recommended,
];
»`,
  },
  "Prettier: no config": {
    ...running("prettier ."),
    ".prettierrc.json": `«{\n  "plugins": ["fndeco/prettier"]\n}\n»`,
  },
  "Prettier: ours is not last": {
    ".prettierrc": `{ "plugins": [‹"fndeco/prettier", ›"a"«, "fndeco/prettier"»] }`,
  },
  "Prettier: overrides in a module": {
    "prettier.config.js": `export default { overrides: [{ options: { plugins: [a«, 'fndeco/prettier'»] }, files: 'x' }]«, plugins: ['fndeco/prettier']» }`,
  },
  "Prettier: package.json": {
    "package.json": `{ "prettier": { "semi": false«, "plugins": ["fndeco/prettier"]» } }`,
  },
  "Prettier: a folder's own config, but not a sample's": {
    ".prettierrc": `{ "plugins": ["fndeco/prettier"] }`,
    "src/.prettierrc": `{ "semi": false«, "plugins": ["fndeco/prettier"]» }`,
    "fixtures/.prettierrc": `{ "semi": false }`,
  },
  "Prettier: JSON5": { ".prettierrc.json5": `{ plugins: ['a'«, 'fndeco/prettier'»] }` },
  "Prettier: YAML without plugins": {
    ".prettierrc": `# Style\nsemi: false\n«plugins:\n  - fndeco/prettier\n»`,
  },
  "Prettier: YAML with a block": {
    ".prettierrc.yaml": `---\nplugins:\n- "@a/b" # first«\n- "fndeco/prettier"»\n\nsemi: false\n`,
  },
  "Prettier: YAML with brackets": {
    ".prettierrc.yml": `plugins: [a-b«, fndeco/prettier»] # [x]\nsemi: false\n`,
  },
  "Prettier: YAML with an override, anchors and a long text": {
    ".prettierrc.yaml": `note: |\n  plugins: [no]\nwidth: &w 9\noverrides:\n  - options: { plugins: ['a'«, 'fndeco/prettier'»], printWidth: *w }\n«plugins:\n  - fndeco/prettier\n»`,
  },
  "Prettier: a config that names a module": {
    ".prettierrc": `"./style.js"`,
    "style.js": `export default { semi: false«, plugins: ["fndeco/prettier"]» };\n`,
  },
  "Prettier: TOML": {
    ".prettierrc.toml": `«plugins = ["fndeco/prettier"]\n\n»semi = false\n[[overrides]]\nfiles = "a"\n`,
  },
};

/** Each is a file that `init` must leave whole, and the reason that it gives. */
export const REFUSALS = [
  ["vite.config.js", "export default make();", "line 1, column 16: this is not an object"],
  [
    "vite.config.js",
    "export default { plugins: [], ...base };",
    'column 31: this may set "plugins"',
  ],
  ["webpack.config.js", "export default { plugins: all() };", "column 27: this is not a list"],
  ["vite.config.js", `${VITE}\nexport default make(fndeco());`, "this is not an object"],
  ["vite.config.js", `${VITE}\nexport default { plugins: [a && fndeco()] };`, "may or may not"],
  ["vite.config.js", "// @generated\nexport default {};", "it is generated"],
  [
    "next.config.js",
    'import w from "fndeco/next";\nconst c = w({});\nc.turbopack = {};\nexport default c;',
    "line 3, column 1: this may change",
  ],
  ["vite.config.js", "const c = {};\nc.plugins = [];\nexport default c;", "line 2, column 1"],
  ["vite.config.js", "let c = {};\nc = other;\nexport default c;", "line 3, column 16"],
  ["vite.config.js", "const c = {};\nexport default (c) => c;", "line 2, column 23"],
  ["vite.config.js", "const a = b, b = a;\nexport default a;", "not an object"],
  ["vite.config.js", "export default { plugins: [ };", "line 1, column 29"],
  ["vite.config.js", `${VITE}\nexport { default } from "./x.js";`, "this is not an object"],
  ["vite.config.js", "", "no default export"],
  ["next.config.js", "module.exports = {};\nmodule.exports.a = 1;", "more than once"],
  ["tsconfig.json", '{ "compilerOptions": { "strict" true } }', "line 1, column 33"],
  ["tsconfig.json", '{ "compilerOptions": { "plugins": 1 } }', "this is not a list"],
  [
    "next.config.js",
    'import w from "fndeco/next";\nexport default all(w, b);',
    "line 2, column 20",
  ],
  ["vite.config.js", `export default ${"[".repeat(20_000)}`, "nested too deeply"],
  ["tsconfig.json", "[]", "this is not an object"],
  ["jest.config.json", '{ "transform": { "(": "a" } }', "no regular expression"],
  ["jest.config.js", "export default { projects: find() };", "not a list"],
  ["bunfig.toml", "preload = [\n", "a bracket is not closed"],
  [".prettierrc.json", '"@company/style"', "this is not an object"],
  [".prettierrc", '"@company/style"', "no plain key"],
  [".prettierrc", "a: &shared [b]\nplugins: *shared\n", "no list of strings"],
  [".prettierrc", '{ "plugins": ["fndeco/prettier", /* b */ "b"] }', "must come last"],
];
