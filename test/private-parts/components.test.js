// The checkers and Vite plugins of Vue and Svelte, with a part changed that fndeco wraps.
import { describe, expect, test } from "vitest";
import { command, tsconfig } from "../cli/command.js";
import { toolchainProject } from "../frameworks/support/toolchain.js";
import { DECORATED, expectChanged, inCommonJs, inModule, runAltered } from "./support.js";

const SCRIPTS = {
  vue: `<script setup lang="ts">\n${DECORATED}</script>\n<template>{{ greet() }}</template>`,
  svelte: `<script lang="ts">\n${DECORATED}</script>\n{greet()}`,
};
const PLUGINS = {
  vue: 'import framework from "@vitejs/plugin-vue";',
  svelte: 'import { svelte as framework } from "@sveltejs/vite-plugin-svelte";',
};

const projectOf = (name) =>
  toolchainProject(`template-${name}`, {
    "tsconfig.json": tsconfig({ lib: ["es5"], module: "preserve", noImplicitAny: false }),
    [`src/Card.${name}`]: SCRIPTS[name],
    "vite.config.js": `${PLUGINS[name]}
import fndeco from "fndeco/vite";
const lib = { entry: "src/Card.${name}", formats: ["es"], fileName: "card" };
export default { plugins: [fndeco(), framework()], build: { lib, rolldownOptions: { external: /^${name}/ } } };`,
  });
const build = (project, ...changes) =>
  runAltered(project, changes, ["node_modules/vite/bin/vite.js", "build"]);

async function expectWarning(name, change, warning) {
  const project = projectOf(name);
  const { status, output } = await build(project, change);
  expect(output).toContain(`fndeco: warning: no Vite plugin is named "${warning}"`);
  expect(status).toBe(0);
  expect(project.read("dist/card.js")).toContain("!`");
}

describe("vue-tsc", () => {
  const check = (...changes) =>
    runAltered(projectOf("vue"), changes, [command, "vue-tsc", "--version"]);
  const RUNNER = "@volar/typescript/lib/quickstart/runTsc";

  test("stops where Volar exports a function under another name", async () => {
    const change = inCommonJs(RUNNER, "exports.runTsc", "exports.renamed");
    expectChanged(await check(change), "vue-tsc", '"runTsc"');
  });

  test("stops where Volar no longer calls the function that is wrapped", async () => {
    const changes = [
      inCommonJs(RUNNER, ").proxyCreateProgram(", ").renamed("),
      inCommonJs(
        "@volar/typescript/lib/node/",
        "exports.proxyCreateProgram = proxy",
        "exports.proxyCreateProgram = exports.renamed = proxy",
      ),
    ];
    expectChanged(await check(...changes), "vue-tsc", 'its call of "proxyCreateProgram"');
  });

  test("fails where it starts the compiler in another way", async () => {
    const changes = [
      inCommonJs(RUNNER, "exports.runTsc = runTsc", "exports.runTsc = exports.renamed = runTsc"),
      inCommonJs("vue-tsc/index.js", "runTsc_1.runTsc", "runTsc_1.renamed"),
    ];
    expectChanged(await check(...changes), "vue-tsc", 'its call of "runTsc"');
  });
});

describe("svelte-check", () => {
  const check = (...changes) =>
    runAltered(projectOf("svelte"), changes, [
      command,
      "svelte-check",
      "--tsconfig",
      "tsconfig.json",
    ]);

  test("says why it fails where it makes its language service in another way", async () => {
    const changes = [
      inCommonJs(
        "typescript/lib/typescript.js",
        "createLanguageService: () => createLanguageService,",
        "renamed: () => createLanguageService, createLanguageService: () => (createLanguageService),",
      ),
      inCommonJs("svelte-check/", ".default.createLanguageService(", ".default.renamed("),
    ];
    expectChanged(await check(...changes), "svelte-check", 'its call of "createLanguageService"');
  });

  test("says why it fails where it loads the compiler by another path", async () => {
    const changes = [
      inCommonJs(
        "svelte-check/",
        "require('svelte/compiler')",
        "require(require.resolve('svelte/compiler'))",
      ),
      inCommonJs("svelte-check/", "(pkg.path, 'compiler')", "(pkg.path, 'compiler/index.js')"),
    ];
    expectChanged(await check(...changes), "svelte-check", "how it loads Svelte's compiler");
  });
});

describe("Vue's plugin", () => {
  test("stops the build without its options", async () => {
    const change = inModule("@vitejs/plugin-vue/", "et options(", "et renamed(");
    expectChanged(await build(projectOf("vue"), change), "@vitejs/plugin-vue", '"options"');
  });

  test("draws a warning under another name, and the decorator is applied", () =>
    expectWarning("vue", inModule("@vitejs/plugin-vue/", '"vite:vue"', '"renamed"'), "vite:vue"));
});

describe("Svelte's plugin", () => {
  const TOOL = "@sveltejs/vite-plugin-svelte";

  test("stops the build without its list of extensions", async () => {
    const change = inModule(`${TOOL}/src/`, "api.options", "api.renamed");
    expectChanged(await build(projectOf("svelte"), change), TOOL, '"api.options.extensions"');
  });

  test("draws a warning under another name, and the decorator is applied", () => {
    const name = "vite-plugin-svelte:compile";
    return expectWarning("svelte", inModule(`${TOOL}/src/`, `'${name}'`, "'renamed'"), name);
  });
});
