import { beforeAll, describe, expect, test } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { lacks, node20, node24 } from "../support/tools.js";
import { init, runTool, toolchainProject } from "./support/through-init.js";

const HELPERS = `export const loud = (fn: () => string) => () => fn() + "!";
@loud
export function greet(): string {
  return "hi";
}
`;
const SPEC = `import { expect, test } from "@playwright/test";
import { greet, loud } from "./helpers.js";

@loud
function fail(): string {
  throw new Error("thrown");
}
@loud
const twice = () => greet();

test("passes", () => expect(twice()).toBe("hi!!"));
test("fails", () => void fail());
`;
const CONFIG = `import { defineConfig } from "@playwright/test";

export default defineConfig({ workers: 1, reporter: "json" });
`;

/** The specs as ES modules and as CommonJS, each also wrapped by hand. */
const FOLDERS = ["module", "commonjs"].flatMap((type) => [
  [type, type, (text) => text],
  [`${type}-by-hand`, type, wrappedByHand],
]);
const specs = Object.fromEntries(
  FOLDERS.flatMap(([folder, type, write]) => [
    [`${folder}/package.json`, { type }],
    [`${folder}/helpers.ts`, write(HELPERS)],
    [`${folder}/a.spec.ts`, write(SPEC)],
  ]),
);

describe.each(["module", "commonjs"])("after init, with a config of the type %s", (type) => {
  let project;
  beforeAll(async () => {
    const manifest = { type, scripts: { test: "playwright test" } };
    const files = { "package.json": manifest, "playwright.config.ts": CONFIG, ...specs };
    project = toolchainProject("playwright", files, { copied: ["fndeco"] });
    await init(project, "Playwright Test");
  });

  test.for([node20, node24])("specs run as by hand on Node $version", async (node, { skip }) => {
    if (lacks(node)) skip();
    const env = { PWTEST_CACHE_DIR: project.path(".cache", node.version) };
    env.PLAYWRIGHT_JSON_OUTPUT_FILE = project.path("report.json");
    await runTool(project, node, ["@playwright/test/cli.js", "test"], { env });
    const { errors, suites } = JSON.parse(project.read("report.json"));
    expect(errors).toEqual([]);
    expect(suites).toHaveLength(FOLDERS.length);
    for (const { specs } of suites) {
      const [passing, failing] = specs.map(({ line, tests }) => ({ line, ...tests[0].results[0] }));
      expect(passing).toMatchObject({ line: 11, status: "passed" });
      expect(failing).toMatchObject({ line: 12, error: { location: { line: 6, column: 9 } } });
    }
  });
});

test("a plugin that the user has given Playwright stays, and a warning says what that costs", async () => {
  const project = toolchainProject("playwright", {
    "config.js": `import { forPlaywright } from "fndeco/babel";
      console.log(forPlaywright("config"), process.env.PW_TEST_SOURCE_TRANSFORM);`,
  });
  const env = { PW_TEST_SOURCE_TRANSFORM: "theirs" };
  expect(await project.run(process.execPath, ["config.js"], { env })).toMatchObject({
    stdout: "config theirs\n",
    stderr: expect.stringContaining("it will reject decorated functions"),
  });
});
