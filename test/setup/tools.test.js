// The real tool does what `doctor` says of it, before `init` and after it.
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, installed } from "../support/project.js";
import { findingsIn, setUp } from "./support.js";

const MAIN = `declare const console: { log(text: string): void };
const loud = (fn: () => string) => () => fn().toUpperCase();

@loud
function greet() {
  return "greeting";
}
console.log("<" + greet() + ">");
export {};
`;
const tsconfig = (more) => ({
  "tsconfig.json": {
    compilerOptions: {
      target: "es2022",
      lib: ["es5"],
      types: [],
      skipLibCheck: true,
      rootDir: ".",
      ...more,
    },
    files: ["main.ts"],
  },
});
const from = (toolchain, ...names) =>
  Object.fromEntries(names.map((name) => [name, installed(name, toolchain)]));
const bin = (name, toolchain) => installed(join(".bin", name), toolchain);

const jest = (files) => ({
  tool: "Jest",
  files: {
    "package.json": {},
    "a.test.js": 'test("a", () => void require("./main.ts"));',
    ...tsconfig({ isolatedModules: true, module: "commonjs" }),
    ...files,
  },
  packages: from("jest", "ts-jest", "@swc/jest", "typescript"),
  steps: [[bin("jest", "jest"), "--no-cache", "--cacheDirectory=cache", "--no-watchman"]],
});

const tsup = (options) => ({
  tool: "tsup",
  files: { "package.json": { type: "module", scripts: { a: "tsup" } }, ...tsconfig(options) },
  packages: from("other-tools", "@swc/core"),
  steps: [[bin("tsup", "libraries"), "main.ts", "--format=esm"], ["dist/main.js"]],
});

const CASES = {
  "Jest with ts-jest's preset": jest({ "package.json": { jest: { preset: "ts-jest" } } }),
  "Jest with the config that ts-jest generates": jest({
    "jest.config.js": `const { createDefaultPreset } = require("ts-jest");

const tsJestTransformCfg = createDefaultPreset().transform;

module.exports = { testEnvironment: "node", transform: { ...tsJestTransformCfg } };
`,
  }),
  "Jest with SWC": jest({
    "jest.config.json": { transform: { "\\.ts$": "@swc/jest" } },
    ".swcrc": { jsc: { parser: { syntax: "typescript", decorators: true } } },
  }),
  "Jest with a preset of the project's own": jest({
    "jest.config.json": { preset: "./preset/jest-preset.json" },
    "preset/jest-preset.json": { transform: { "\\.ts$": "ts-jest" } },
  }),
  "Jest with an installed preset, in a config that a function makes": jest({
    "jest.config.js": 'module.exports = Object.assign({}, { preset: "own" });',
    "node_modules/own/package.json": { name: "own" },
    "node_modules/own/jest-preset.js":
      'module.exports = { transform: { "\\\\.ts$": ["ts-jest", {}] } };',
  }),
  "Jest with a project that is a folder": {
    ...jest({
      "jest.config.json": { projects: ["<rootDir>/part"] },
      "part/jest.config.json": { rootDir: "..", preset: "ts-jest" },
    }),
    file: "part/jest.config.json",
  },
  "Jest with no config": jest({ "package.json": { scripts: { test: "jest" } } }),
  "Vitest with no config": {
    tool: "Vitest",
    files: {
      "package.json": { scripts: { test: "vitest" } },
      "a.test.js": 'test("a", () => import("./main.ts"));',
    },
    steps: [[bin("vitest"), "run", "--globals", "--disableConsoleIntercept"]],
  },
  "Rollup with @rollup/plugin-typescript": {
    tool: "Rollup",
    files: {
      "rollup.config.js": `import typescript from "@rollup/plugin-typescript";
export default { input: "main.ts", output: { dir: "dist" }, plugins: [typescript()] };`,
      ...tsconfig({ module: "esnext" }),
    },
    packages: from(undefined, "@rollup/plugin-typescript", "typescript", "tslib"),
    steps: [[bin("rollup"), "-c"], ["dist/main.js"]],
  },
  "webpack in CommonJS": {
    tool: "webpack",
    files: {
      "package.json": {},
      "webpack.config.js": `const rule = { loader: "ts-loader", options: { transpileOnly: true } };
module.exports = { mode: "none", entry: "./main.ts", module: { rules: [rule] } };`,
      ...tsconfig(),
    },
    packages: from(undefined, "webpack", "ts-loader", "typescript"),
    steps: [
      ["-e", 'require("webpack")(require("./webpack.config.js"), () => {})'],
      ["dist/main.js"],
    ],
  },
  Rspack: {
    tool: "Rspack",
    files: {
      "rspack.config.js": `const rules = [{ test: /\\.ts$/, loader: "builtin:swc-loader" }];
export default { mode: "none", entry: "./main.ts", module: { rules } };`,
      "run.js": `import { rspack } from "@rspack/core";
import config from "./rspack.config.js";
rspack(config, (_, stats) => {
  console.log(stats.toString());
  process.exitCode = Number(stats.hasErrors());
});`,
    },
    packages: from(undefined, "@rspack/core"),
    steps: [["run.js"], ["dist/main.js"]],
  },
  Rolldown: {
    tool: "Rolldown",
    files: {
      "rolldown.config.js": 'export default { input: "main.ts", output: { dir: "dist" } };',
    },
    steps: [[bin("rolldown"), "-c"], ["dist/main.js"]],
  },
  esbuild: {
    tool: "esbuild",
    files: {
      "build.js": `import { build } from "esbuild";
await build({ entryPoints: ["main.ts"], outdir: "dist", bundle: true });`,
    },
    packages: from(undefined, "esbuild"),
    steps: [["build.js"], ["dist/main.js"]],
  },
  "tsup with no config": tsup({}),
  "tsup with emitDecoratorMetadata": { ...tsup({ emitDecoratorMetadata: true }), left: "fails" },
};

async function outcomeOf(project, steps) {
  let output;
  for (const step of steps) {
    const { status, stdout, stderr } = await project.node(...step);
    output = stdout + stderr;
    if (status !== 0) return { verdict: "fails", output };
  }
  const verdict = { "<greeting>": "drops", "<GREETING>": "met" }[/<greeting>/i.exec(output)];
  return { verdict, output };
}

test.each(Object.entries(CASES))("%s", async (_, { tool, file, files, packages, steps, left }) => {
  const project = createProject({ "main.ts": MAIN, ...files }, { packages });
  const { risk } = findingsIn(project).find(
    (each) => each.tool === tool && each.file === (file ?? each.file),
  );
  const before = await outcomeOf(project, steps);
  expect(before.verdict, before.output).toBe(risk);
  if (risk === "fails") expect(before.output).toMatch(/main\.ts/);

  setUp(project);
  const after = await outcomeOf(project, steps);
  expect(after.verdict, after.output).toBe(left ?? "met");
  const unmet = findingsIn(project).filter(({ state }) => state !== "met");
  expect(unmet.map((finding) => finding.risk)).toEqual(left ? [left] : []);
});

test("Prettier reads the YAML that init writes", async () => {
  const project = createProject({ "main.ts": MAIN, ".prettierrc": "singleQuote: true" });
  setUp(project);
  const { stdout } = await project.node(bin("prettier"), "main.ts");
  expect(stdout).toBe(MAIN.replaceAll('"', "'"));
});

test("Prettier without a config fails until init gives it the plugin by a flag", async () => {
  const scripts = { a: "prettier --no-config --check main.ts" };
  const project = createProject({ "package.json": { scripts }, "main.ts": MAIN });
  const statusOfScript = async () => {
    const [, ...args] = JSON.parse(project.read("package.json")).scripts.a.split(" ");
    return (await project.run(bin("prettier"), args)).status;
  };
  expect(await statusOfScript()).toBe(2);
  setUp(project);
  expect(await statusOfScript()).toBe(0);
});

test.each([
  ["lint", false],
  ["check", true],
])(
  "doctor knows whether biome %s reads a file that only the linter leaves out",
  async (name, reads) => {
    const project = createProject({
      "package.json": { scripts: { a: `biome ${name}` } },
      "biome.json": { linter: { includes: ["**", "!main.ts"] } },
      "main.ts": MAIN,
    });
    const { stderr } = await project.run(bin("biome", "existing-projects"), [name]);
    const { state } = findingsIn(project).find(({ tool }) => tool === "Biome");
    expect([/main\.ts\S* parse/.test(stderr), state !== "met"]).toEqual([reads, reads]);
  },
);
