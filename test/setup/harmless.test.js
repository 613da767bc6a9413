// With no decorator in a project, every script that passed before `init` passes after it.
// Where a row has `applies`, that script then runs a decorated function too.
import { chmodSync } from "node:fs";
import { expect, test } from "vitest";
import { installed } from "../support/project.js";
import { installedProject } from "./fresh.js";

const from = (toolchain, ...names) =>
  Object.fromEntries(names.map((name) => [name, installed(name, toolchain)]));
const existing = (...names) => from("existing-projects", ...names);
const json = (value, indent = 2) => `${JSON.stringify(value, null, indent)}\n`;

const PLAIN = `export function greet(): string {
  return "greeting";
}
`;
const DECORATED = `function loud(fn: () => string): () => string {
  return () => fn().toUpperCase();
}

@loud
${PLAIN}`;
const MAIN = 'import { greet } from "./greet.ts";\n\nconsole.log(greet());\n';
const SPEC = 'import { greet } from "./greet";\n\ntest("a", () => console.log(greet()));\n';
const TSCONFIG = json({
  compilerOptions: { lib: ["es5"], types: [], skipLibCheck: true, noEmit: true },
  files: ["greet.ts"],
});
const TABS = { "greet.ts": PLAIN.replace("  ", "\t") };

const PROJECTS = {
  "Prettier 2": {
    packages: { prettier: installed("prettier-2", "existing-projects") },
    scripts: { format: "prettier --check greet.ts" },
    files: { ".prettierrc": "{}\n" },
    says: "Prettier 2.8.8 is not supported",
  },
  "Prettier, with short lines, tabs and sorted imports": {
    packages: {
      ...from(undefined, "prettier", "typescript"),
      ...from("prettier-plugins", "@trivago/prettier-plugin-sort-imports"),
    },
    scripts: { format: "prettier --check . !package.json", check: "tsc" },
    files: {
      ...TABS,
      ".prettierrc.yaml":
        'printWidth: 40\nuseTabs: true\nplugins:\n  - "@trivago/prettier-plugin-sort-imports"\n',
      "tsconfig.json":
        '{\n\t"compilerOptions": {\n\t\t"types": [],\n\t\t"lib": ["es5"],\n\t\t"noEmit": true\n\t}\n}\n',
      "vite.config.js": 'import own from "./own.js";\n\nexport default { plugins: [own()] };\n',
    },
  },
  "Biome, with tabs": {
    packages: { ...existing("@biomejs/biome"), ...from(undefined, "vitest") },
    scripts: { lint: "biome check", test: "vitest run --passWithNoTests" },
    indent: "\t",
    files: {
      ...TABS,
      "biome.json": "{}\n",
      "tsconfig.json": '{\n\t"compilerOptions": { "plugins": [{ "name": "next" }] }\n}\n',
    },
  },
  "antfu's ESLint config, which sorts imports and keys": {
    packages: {
      ...existing("@antfu/eslint-config", "eslint", "typescript", "@typescript-eslint/parser"),
      ...from(undefined, "vitest"),
    },
    scripts: { lint: "eslint . --ignore-pattern package.json --ignore-pattern greet.ts" },
    files: {
      "eslint.config.js":
        "import antfu from '@antfu/eslint-config'\n\nexport default antfu({\n  type: 'lib',\n})\n",
      "tsconfig.json": json({ compilerOptions: { target: "esnext", strict: true } }),
      "vitest.config.ts":
        "import { defineConfig } from 'vitest/config'\nimport { own } from './own'\n\nexport default defineConfig({\n  root: own,\n})\n",
    },
  },
  "an ESLint config that reads only JavaScript": {
    packages: from(undefined, "eslint", "@eslint/js", "typescript-eslint", "typescript"),
    scripts: { lint: "eslint ." },
    files: {
      "eslint.config.js":
        'import js from "@eslint/js";\n\nexport default [js.configs.recommended];\n',
      "unlinted.ts": "export const page: Document = document;\n",
    },
  },
  "xo, with its settings in package.json": {
    packages: existing("xo", "typescript", "typescript-eslint"),
    scripts: { lint: "xo" },
    manifest: { xo: { space: true, rules: { "no-warning-comments": "off" } } },
    files: {
      "greet.ts": `// TODO\n${PLAIN.replaceAll('"', "'")}`,
      "a.js": "import process from 'node:process';\n\nprocess.exitCode = 0;\n",
    },
  },
  "Jest with .babelrc.cjs": {
    packages: from(
      "jest",
      "jest",
      "babel-jest",
      "@babel/preset-typescript",
      "@babel/plugin-transform-modules-commonjs",
    ),
    scripts: { test: "jest --no-watchman --cacheDirectory=node_modules/.cache" },
    manifest: { type: "commonjs" },
    files: {
      ".babelrc.cjs": `const answer = () => ({ visitor: { Identifier({ node }) { if (node.name === "ANSWER") node.name = "Infinity"; } } });
module.exports = { presets: ["@babel/preset-typescript"], plugins: [answer, "@babel/plugin-transform-modules-commonjs"] };`,
      "a.test.js": `${SPEC}test("b", () => expect(ANSWER).toBe(Infinity));`,
    },
    applies: "test",
  },
  "a script of the project's that is called tsc": {
    scripts: { build: "./scripts/tsc --mine" },
    files: { "scripts/tsc": "#!/bin/sh\ntest $1 = --mine\n" },
    executable: "scripts/tsc",
    says: "cannot tell",
  },
  "TypeScript 7 beside 6": {
    packages: { "@typescript/native": installed("typescript", "typescript-7") },
    scripts: { check: "tsc", version: "tsc --version | grep 'Version 7'" },
    files: {
      "tsconfig.json": TSCONFIG,
      "node_modules/typescript/package.json": { name: "typescript", version: "6.0.2" },
    },
  },
  "a package whose Vitest and Prettier configs are the root's": {
    packages: from(undefined, "vitest", "prettier"),
    scripts: { test: "npm test --workspaces", format: "npm run format --workspaces" },
    manifest: { workspaces: ["packages/*"] },
    files: {
      "vitest.config.js": "export default { test: { globals: true } };\n",
      ".prettierrc": '{ "semi": false }\n',
      "packages/a/package.json": json({
        name: "a",
        scripts: { test: "vitest run", format: "prettier --check a.test.js" },
      }),
      "packages/a/a.test.js": SPEC.replaceAll(";", "").replace("./", "../../"),
    },
    applies: "test",
  },
  "tsup, with its settings in package.json": {
    packages: from("libraries", "tsup", "typescript"),
    scripts: { build: "tsup && node out/main.js" },
    manifest: { tsup: { entry: ["main.ts"], format: ["esm"], outDir: "out" } },
    files: { "main.ts": MAIN },
    applies: "build",
  },
  "tsx, with its own flags and its own way with JSON": {
    packages: existing("tsx"),
    scripts: { dev: "tsx --tsconfig other.json main.ts", start: "node --import tsx data.ts" },
    files: {
      "other.json": { compilerOptions: { paths: { "~/*": ["./*"] } } },
      "main.ts": MAIN.replace("./", "~/"),
      "data.ts": 'import manifest from "./package.json";\n\nconsole.log(manifest.type);\n',
    },
    applies: "dev",
  },
  "ava with tsx": {
    packages: existing("ava", "tsx"),
    scripts: { test: "ava" },
    manifest: {
      ava: {
        extensions: { ts: "module" },
        nodeArguments: ["--import=tsx/esm"],
        workerThreads: false,
      },
    },
    files: { "test.ts": `import test from "ava";\n${MAIN}test("a", (t) => t.pass());\n` },
    applies: "test",
  },
};

test.each(Object.entries(PROJECTS))("%s", async (_, row) => {
  const {
    packages = {},
    scripts,
    manifest,
    indent,
    files,
    executable,
    says = "Edited",
    applies,
  } = row;
  const devDependencies = Object.fromEntries(
    ["fndeco", ...Object.keys(packages)].sort().map((name) => [name, "*"]),
  );
  const own = json({ type: "module", scripts, devDependencies, ...manifest }, indent);
  const project = installedProject({ "package.json": own, "greet.ts": PLAIN, ...files }, packages);
  if (executable) chmodSync(project.path(executable), 0o755);
  async function expectScriptsToPass(when) {
    for (const name of Object.keys(scripts)) {
      const { status, output } = await project.script(name);
      expect(status, `${name}, ${when} init:\n${output}`).toBe(0);
    }
  }

  await expectScriptsToPass("before");
  const init = await project.npx("fndeco", "init", "--yes");
  expect(init).toEqual({ status: 0, output: expect.stringContaining(says) });
  await expectScriptsToPass("after");

  if (!applies) return;
  project.write({ "greet.ts": DECORATED });
  expect(await project.script(applies)).toEqual({
    status: 0,
    output: expect.stringContaining("GREETING"),
  });
  expect(await project.npx("fndeco", "doctor")).toMatchObject({ status: 0 });
});
