// A config may hold anything. `init` and `doctor` then carry on, or stop with a message of their own.
import { expect, test } from "vitest";
import { FndecoError } from "../../dist/transformer/text/error.js";
import { UsageError } from "../../dist/transformer/text/usage-error.js";
import { command } from "../cli/command.js";
import { createProject, installed } from "../support/project.js";
import { findingsIn } from "./support.js";

const CONFIGS = {
  "package.json": {
    name: "a",
    main: "a.js",
    packageManager: "npm@1",
    scripts: { a: "jest && ava && biome lint" },
    devDependencies: { fndeco: "*" },
    jest: { projects: ["a"] },
    ava: { extensions: ["ts"] },
    prettier: { plugins: ["a"] },
  },
  "tsconfig.json": { extends: "./base.json", references: [{ path: "a" }] },
  "base.json": { include: ["a"], compilerOptions: { plugins: [{ name: "a" }] } },
  "biome.json": { linter: { includes: ["a"] }, overrides: [{ linter: { enabled: true } }] },
  "deno.json": { tasks: { a: { command: "deno run a" } } },
  "pnpm-workspace.yaml": { packages: ["a"] },
};

/** The value with each of its parts in turn replaced by `wrong`. */
function spoilt(value, wrong) {
  const copyWith = (key, part) => Object.assign(structuredClone(value), { [key]: part });
  const parts = typeof value === "object" ? Object.entries(value) : [];
  return [
    wrong,
    ...parts.flatMap(([key, part]) => spoilt(part, wrong).map((each) => copyWith(key, each))),
  ];
}

test.each(Object.entries(CONFIGS))("%s with a value of any kind, or any depth", (file, config) => {
  const project = createProject({ ...CONFIGS, "a.ts": "@d\nfunction f() {}" });
  const texts = [null, { toString: 7 }].flatMap((wrong) => spoilt(config, wrong));
  const deep = [1500, 50_000].map((n) => `{ "a": ${"[".repeat(n)}${"]".repeat(n)} }`);
  for (const text of [
    ...texts.map((each) => JSON.stringify(each)),
    ...deep,
    "- ".repeat(9000) + "a",
  ]) {
    project.write({ [file]: text });
    let outcome;
    try {
      outcome = findingsIn(project);
    } catch (error) {
      outcome = error;
    }
    const isExpected = [Array, UsageError, FndecoError].some((kind) => outcome instanceof kind);
    expect(isExpected, `${text.slice(0, 300)}\n${outcome.stack}`).toBe(true);
  }
});

test("a script that nests without brackets is left to the user", () => {
  const project = createProject({
    "vite.config.js": `export default ${"a ? b : ".repeat(999)}{};`,
  });
  expect(findingsIn(project)).toMatchObject([{ reason: expect.stringContaining("too deeply") }]);
});

test.each([
  ["init", '{ "references": [null] }', "of the wrong kind"],
  ["doctor", "[".repeat(50_000), "nested too deeply"],
  ["tsc", '{ "references": [null] }', "of the wrong kind"],
  ["tsc", "[".repeat(50_000), "nested too deeply"],
])("%s tells a tsconfig that TypeScript throws on in one line", async (name, config, words) => {
  const packages = { typescript: installed("typescript") };
  const project = createProject({ "tsconfig.json": config }, { packages });
  const { status, stderr } = await project.node(command, name);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^fndeco: .*tsconfig.json.*\n$/)]);
  expect(stderr).toContain(words);
});
