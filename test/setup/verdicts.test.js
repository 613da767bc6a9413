import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { findingsIn } from "./support.js";

const using = (name, files) => ({ "package.json": { devDependencies: { [name]: "*" } }, ...files });
const running = (script, files) => ({ "package.json": { scripts: { a: script } }, ...files });
const options = (compilerOptions) => ({ "tsconfig.json": { compilerOptions } });
const typescript = (range, version) => ({
  "package.json": { devDependencies: { typescript: range } },
  "node_modules/typescript/package.json": { version },
});
const SWCRC = { ".swcrc": { jsc: { parser: { decorators: true } } } };

test.each([
  ["Deno", "drops", { "deno.jsonc": '// Tasks\n{ "tasks": { "a": "deno run a.ts" } }' }],
  ["Deno", "met", running("deno run --import ./r.js a.ts", { "r.js": 'import "fndeco/register"' })],
  [
    "Nest with SWC",
    "drops",
    { "nest-cli.json": { compilerOptions: { builder: { type: "swc" } } } },
  ],
  ["Nest with SWC", "drops", running("ts-patch install && nest build -b swc")],
  ["Nest", "fails", running("nest build")],
  ["Nest", "met", running("ts-patch install && nest build")],
  ["ts-node", "fails", running("ts-node a.ts")],
  ["ts-node", "drops", running("ts-node -T a.ts")],
  ["ts-node", "drops", { ".mocharc.json": { require: "ts-node/register/transpile-only" } }],
  ["ts-node", "drops", running("ts-node a.ts", { "tsconfig.json": { "ts-node": { swc: true } } })],
  ["ts-node", undefined, using("ts-node", { "jest.config.ts": "export default {};" })],
  ["tsx", "fails", running("node --import tsx a.ts")],
  ["tsx", undefined, running("eslint --ext ts,tsx a.tsx 'src/*.{tsx,ts}'")],
  ["Node", "fails", running("node a.ts")],
  ["Node", "drops", running("node --experimental-transform-types a.ts")],
  ["Node", "met", running("node --import fndeco/register a.ts")],
  ["Node", undefined, running("node a.js")],
  ["tsc", "fails", running("tsc")],
  ["tsc", "drops", running("tsc --noCheck")],
  ["tsc", "fails", running("node --stack-size=4000 node_modules/typescript/bin/tsc")],
  ["svelte-check", "fails", running("svelte-check --tsgo")],
  ["tsup", "fails", running("tsup")],
  ["tsup", "drops", running("tsup", options({ emitDecoratorMetadata: true }))],
  ["Jest", "fails", { "jest.config.json": { preset: "ts-jest" } }],
  [
    "Jest",
    "drops",
    { "jest.config.json": { preset: "ts-jest" }, ...options({ isolatedModules: true }) },
  ],
  ["Jest", "drops", { "jest.config.json": { transform: { ts$: "@swc/jest" } }, ...SWCRC }],
  [
    "Rollup",
    "drops",
    { "rollup.config.js": 'import "@rollup/plugin-typescript"; export default {};' },
  ],
  ["webpack", "drops", { "webpack.config.js": "export default { a: { transpileOnly: true } };" }],
  ["SWC", "fails", running("swc src")],
  ["SWC", "drops", running("swc src", SWCRC)],
  ["esbuild", "fails", running("esbuild a.ts")],
  ["bun build", "fails", running("bun build a.ts")],
  ["bun run", undefined, running("bun run build")],
  ["Playwright Test", "fails", running("playwright test")],
  [
    "TanStack Router's generator",
    "fails",
    { "vite.config.js": 'import "@tanstack/router-plugin/vite";' },
  ],
  ["Biome", "fails", { "biome.json": {} }],
  ["astro check", "fails", running("astro check")],
  ["astro check", undefined, running("astro build")],
  ["ESLint", "fails", { ".eslintrc.json": {} }],
  ["Prettier", "fails", { ".prettierrc": { plugins: ["fndeco/prettier", "other"] } }],
  ["TypeScript", "fails", typescript("~7.1.2", "7.0.2")],
  ["TypeScript", "fails", typescript("^5", "5.4.5")],
  ["TypeScript", "met", typescript("^7.0.2", "7.1.2")],
  ["VS Code", undefined, typescript("^6", "6.0.3")],
])("%s %s: %j", (tool, verdict, files) => {
  const found = findingsIn(createProject(files)).find((finding) => finding.tool === tool);
  expect(found?.state === "met" ? "met" : found?.risk).toBe(verdict);
});
