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
const WITH_PLUGIN = 'import fndeco from "fndeco/vite"; export default { plugins: [fndeco()] };';
const SWCRC = { ".swcrc": { jsc: { parser: { decorators: true } } } };
const PRETTIERRC = { ".prettierrc": { plugins: ["fndeco/prettier"] } };
const [WITHOUT_A, OFF] = [{ includes: ["**", "!a.ts"] }, { enabled: false }];
const biome = (command, config) =>
  running(`biome ${command} .`, { "biome.json": config, "a.ts": "@d\nfunction f() {}" });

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
  ["Biome", "fails", { ...biome("lint", { linter: WITHOUT_A }), "b.ts": "run(@d () => {});" }],
  ["Biome", "met", biome("lint", { linter: WITHOUT_A })],
  ["Biome", "met", biome("format", { formatter: WITHOUT_A })],
  ["Biome", "fails", biome("check", { linter: WITHOUT_A, formatter: WITHOUT_A })],
  ["Biome", "met", biome("check", { linter: WITHOUT_A, formatter: OFF, assist: OFF })],
  ["Biome", "fails", biome("lint", { linter: OFF, overrides: [{ linter: { enabled: true } }] })],
  ["Prettier's flags", "fails", running("prettier --no-config .", PRETTIERRC)],
  ["Prettier's flags", "fails", running("prettier --plugin=a .", PRETTIERRC)],
  ["Prettier's flags", "met", running("prettier --no-config --plugin fndeco/prettier .")],
  ["astro check", "fails", running("astro check")],
  ["astro check", undefined, running("astro build")],
  ["ESLint", "fails", { ".eslintrc.json": {} }],
  ["Prettier", "fails", { ".prettierrc": { plugins: ["fndeco/prettier", "other"] } }],
  ["TypeScript", "fails", typescript("~7.1.2", "7.0.2")],
  ["TypeScript", "fails", typescript("^5", "5.4.5")],
  ["TypeScript", "met", typescript("^7.0.2", "7.1.2")],
  ["Node", "drops", running("NODE_OPTIONS=--experimental-transform-types node a.ts")],
  ["Node", "drops", running("cross-env NODE_OPTIONS='--experimental-transform-types' mocha")],
  ["Node", "drops", running("export NODE_OPTIONS=--experimental-transform-types && node a.js")],
  ["tsx", "met", running("tsx watch --import fndeco/register a.ts")],
  ["tsx", "fails", running("node --import fndeco/register --import tsx a.ts")],
  ["tsx", "met", running("mocha", { ".mocharc.json": { import: ["tsx", "fndeco/register"] } })],
  ["ts-node", "fails", running("nodemon a.ts")],
  ...["yarn", "yarn run", "bun run", "pnpm", "pnpm -r exec", "npm exec --"].map((launcher) => [
    "tsc",
    "drops",
    running(`${launcher} tsc --noCheck`),
  ]),
  ["tsc", "drops", { "package.json": { scripts: { tsc: "tsc", a: "yarn tsc --noCheck" } } }],
  ["tsc", "drops", running("tsc", options({ noCheck: true }))],
  [
    "Next.js",
    "drops",
    running("cd web && next build", { "web/next.config.js": "export default {};" }),
  ],
  ["Jest", "unknown", { "jest.config.json": { preset: "not-installed" } }],
  [
    "Jest",
    "drops",
    {
      "jest.config.json": { projects: [{ preset: "ts-jest" }] },
      ...options({ isolatedModules: true }),
    },
  ],
  // To be listed is not to be run.
  ["tsx", undefined, using("tsx")],
  ["Biome", undefined, using("@biomejs/biome")],
  ["Next.js", undefined, using("next")],
  ["Jest", undefined, using("jest")],
  // The installed version counts, whatever the range says.
  [
    "Vite",
    "unknown",
    { "vite.config.js": WITH_PLUGIN, "node_modules/vite/package.json": { version: "5.4.0" } },
  ],
  [
    "Vite",
    "met",
    { "vite.config.js": WITH_PLUGIN, "node_modules/vite/package.json": { version: "8.0.0" } },
  ],
  [
    "parcel",
    "unknown",
    { "package.json": { scripts: { build: "rimraf a && npm run b", b: "parcel build" } } },
  ],
  [
    "parcel",
    "unknown",
    { "package.json": { scripts: { "test:all": "run-s b:*", "b:a": "parcel" } } },
  ],
  ["parcel", undefined, { "package.json": { scripts: { docs: "parcel" } } }],
  ["./scripts/tsc", "unknown", { "package.json": { scripts: { build: "./scripts/tsc" } } }],
  [
    "make.js",
    "unknown",
    { "package.json": { scripts: { build: "node make.js" } }, "make.js": 'import "@swc/core";' },
  ],
  [
    "ts-node",
    "drops",
    running("node a.js", { "a.js": 'require("ts-node/register/transpile-only");' }),
  ],
  ["A loader", "unknown", running("mocha --require @swc-node/register")],
  ["tsx", undefined, running("tsx -e 'a as b' && tsx --version")],
  ["Node", "drops", running("node --disable-warning A --experimental-transform-types a.ts")],
  ["Node", "drops", running("set NODE_OPTIONS=--experimental-transform-types&& node a.js")],
  ["Node", "fails", running("nodemon --exec node a.ts")],
  ["tsc", "drops", running("pnpm -r --workspace-concurrency 1 exec tsc --noCheck")],
  ["tsc", "fails", running("dotenv -v A=b -- env -u B c8 --lines 90 tsc")],
  ["TypeScript plugin", "fails", running("tspc -p src", { "src/tsconfig.json": {} })],
  ["Next.js", "drops", running("node node_modules/next/dist/bin/next dev")],
  ["Next.js", "drops", using("next", { "app/[locale]/layout.tsx": "" })],
  ["vite", "unknown", { "package.json": { scripts: { build: "cd $DIR && vite build" } } }],
  [
    "the scripts of web/package.json",
    "unknown",
    {
      "package.json": { scripts: { build: "npm run build --prefix web" } },
      "web/package.json": {},
    },
  ],
  [
    "Vitest's projects",
    "fails",
    {
      "vitest.config.js":
        "const projects = [{ extends: false }];\nexport default { test: { projects } };",
    },
  ],
  [
    "tsup's declarations",
    "fails",
    running("tsup --dts", { "node_modules/tsup/package.json": { version: "8.5.0" } }),
  ],
  [
    "tsup's declarations",
    undefined,
    running("tsup --dts", { "node_modules/tsup/package.json": { version: "9.0.0" } }),
  ],
  ["Isolated declarations", "fails", running("tsdown", options({ isolatedDeclarations: true }))],
  ["VS Code", undefined, typescript("^6", "6.0.3")],
])("%s %s: %j", (tool, verdict, files) => {
  const found = findingsIn(createProject(files)).find((finding) => finding.tool === tool);
  expect(found?.state === "met" ? "met" : found?.risk).toBe(verdict);
});
