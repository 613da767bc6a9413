// docs/hosts.md, held to its word. vite-dev.test.js and vitest.test.js run two more of its snippets.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { TESTED_VERSIONS } from "../../dist/transformer/project/tested-versions.js";
import { createProject, installed } from "../support/project.js";
import { lacks, node22 } from "../support/tools.js";
import { buildAndRun, GREETING, typeScriptProject } from "./support/build.js";
import { snippets, tableUnder } from "./support/manual.js";

const ROLLUP = [join(installed("rollup"), "dist/bin/rollup"), "--failAfterWarnings", "-c"];

/** webpack and Rspack have their commands in packages of their own, which do no more than this. */
const throughApi = (name) => [
  "--input-type=module",
  "-e",
  `const { default: bundle } = await import("${name}");
  const { default: config } = await import("./" + process.argv[1]);
  bundle({ mode: "production", ...config }, (error, stats) => console.error(error ?? stats.toString("errors-warnings")));`,
];

const COMMANDS = {
  "rollup.config.js": ROLLUP,
  "rollup.typescript.config.js": ROLLUP,
  "rollup.ts-patch.config.js": ROLLUP,
  "rolldown.config.js": [join(installed("rolldown"), "bin/cli.mjs"), "-c"],
  "build.js": [],
  "webpack.config.js": throughApi("webpack"),
  "webpack.ts-patch.config.js": throughApi("webpack"),
  "webpack.loader.config.js": throughApi("webpack"),
  "rspack.config.js": throughApi("@rspack/core"),
};

const PACKAGES = [
  "@rollup/plugin-typescript",
  "rollup-plugin-esbuild",
  "ts-patch",
  "typescript",
  "esbuild",
  "webpack",
  "ts-loader",
  "@rspack/core",
];

test("every snippet has a test", () => {
  const tested = [
    ...Object.keys(COMMANDS),
    "vite.config.js",
    "vitest.config.js",
    "babel.config.js",
  ];
  expect(Object.keys(snippets).sort()).toEqual(tested.sort());
});

test.each(Object.entries(COMMANDS))("%s builds a program", async (name, command) => {
  const entry = { name: "fndeco/editor", transform: "fndeco/transformer", transformProgram: true };
  const project = typeScriptProject(
    {
      [name]: snippets[name],
      "src/main.ts": 'import "./greeting.js";',
      "src/greeting.ts": GREETING,
    },
    name.includes("ts-patch") ? { plugins: [entry] } : {},
    Object.fromEntries(PACKAGES.map((each) => [each, installed(each)])),
  );
  const { status, stderr } = await project.node(...command, name);
  expect(status, stderr).toBe(0);
  expect(stderr).not.toMatch(/error|warning/i);
  expect(await project.node("dist/main.js")).toMatchObject({ stdout: "hi!\n" });
});

test("babel.config.js compiles a program", async () => {
  const packages = ["@babel/core", "@babel/preset-typescript"].map((name) => [
    name,
    installed(name, "babel-7"),
  ]);
  const project = createProject(
    { "babel.config.js": snippets["babel.config.js"], "main.ts": GREETING },
    { packages: Object.fromEntries(packages) },
  );
  const compile = 'import("@babel/core").then((babel) => babel.transformFileAsync("main.ts"))';
  const { stdout } = await project.node("-e", `${compile}.then(({ code }) => console.log(code))`);
  project.write({ "main.js": stdout });
  expect(await project.node("main.js")).toMatchObject({ stdout: "hi!\n" });
});

describe("tools without a plugin", () => {
  const tool = (path) => installed(path, "other-tools");
  const evaluating = (name, call) => [
    process.execPath,
    "-e",
    `eval(require(${JSON.stringify(tool(name))}).${call}.code)`,
  ];
  const swc = (decorators) =>
    evaluating(
      "@swc/core",
      `transformFileSync(process.argv[1], { jsc: { parser: { syntax: "typescript", decorators: ${decorators} } } })`,
    );
  const babel = (plugins) =>
    evaluating(
      "@babel/core",
      `transformFileSync(process.argv[1], ${JSON.stringify({ presets: [tool("@babel/preset-typescript")], plugins })})`,
    );

  const RUNS = {
    tsx: [process.execPath, tool("tsx/dist/cli.mjs")],
    "ts-node": [process.execPath, tool("ts-node/dist/bin.js")],
    "ts-node --transpile-only": [process.execPath, tool("ts-node/dist/bin.js"), "--transpile-only"],
    SWC: swc(false),
    "SWC with decorators: true": swc(true),
    Babel: babel([]),
    "Babel with its decorators plugin": babel([
      [tool("@babel/plugin-proposal-decorators"), { version: "2023-11" }],
    ]),
    "node --experimental-strip-types": [node22.path, "--experimental-strip-types"],
    "node --experimental-transform-types": [node22.path, "--experimental-transform-types"],
  };

  const outcomes = Object.fromEntries(tableUnder("Tool by tool", "support.md"));

  test.for(Object.keys(RUNS))("%s does what docs/support.md says", async (name, { skip }) => {
    const outcome = outcomes[name];
    const [command, ...args] = RUNS[name];
    skip(command === node22.path && lacks(node22));
    const project = createProject({
      "package.json": {},
      "tsconfig.json": {
        compilerOptions: { target: "es2022", module: "commonjs", lib: ["es5"], types: [] },
      },
      "main.ts": `declare const console: any;\n${GREETING.replace("export {};", "")}`,
    });
    const { status, stdout, stderr } = await project.run(command, [...args, "main.ts"]);
    if (outcome === "Fails") {
      expect(status).toBe(1);
      expect(stderr).toMatch(/@loud|Decorators are not valid here/);
    } else {
      expect({ outcome, status, stdout }).toEqual({
        outcome: "Drops the decorator",
        status: 0,
        stdout: "hi\n",
      });
    }
  });
});

/** The ways to drive the bundlers in bundlers.js. Each begins with the bundler's name. */
const DRIVERS = [
  "Vite 8",
  "Rollup with esbuild",
  "Rolldown",
  "esbuild",
  "webpack with ts-loader",
  "Rspack with SWC",
];

const versions = tableUnder("Versions", "support.md");

test.each(
  DRIVERS.flatMap((driver) => {
    const [host] = driver.split(" ");
    const [, , tested] = versions.find(([name]) => name === host);
    return tested.split(", ").map((version) => [host, version, driver]);
  }),
)(
  "%s %s, which docs/support.md calls tested, applies a decorator",
  async (host, version, driver) => {
    const name = Object.keys(TESTED_VERSIONS).find((key) => TESTED_VERSIONS[key].name === host);
    const copy = [undefined, "vite-7", "oldest-hosts"]
      .map((toolchain) => ({ name, toolchain }))
      .find(({ toolchain }) => {
        const path = join(installed(name, toolchain), "package.json");
        return (
          existsSync(path) &&
          JSON.parse(readFileSync(path, "utf8")).version.startsWith(`${version}.`)
        );
      });
    expect(copy, "No such version is installed").toBeDefined();
    const project = typeScriptProject({ "main.ts": GREETING });
    expect(await buildAndRun(project, driver, { copy })).toBe("hi!\n");
  },
);
