// Both runners write a snapshot into a test file that has decorators, and change nothing else.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { createProject, installed, root } from "../support/project.js";
import { USER_ENV } from "./support/build.js";
import { snippets } from "./support/manual.js";

const SOURCE = `const loud = (fn: () => string) => () => fn() + "!";

@loud
function greet() {
  return "hi";
}

test("writes", () => {
  expect(greet()).toMatchInlineSnapshot();

  @loud
  function inner() {
    return greet();
  }
  expect(inner()).toMatchInlineSnapshot();
});

export {};
`;
const BY_HAND = wrappedByHand(SOURCE).replace(/ {2}@loud[^]*?\}/, "  const inner = loud(greet);");
const FILES = { "decorated.test.ts": SOURCE, "hand.test.ts": BY_HAND };

function expectWritten(project) {
  const written = SOURCE.replace("Snapshot()", 'Snapshot(`"hi!"`)');
  expect(project.read("decorated.test.ts")).toBe(
    written.replace("Snapshot()", 'Snapshot(`"hi!!"`)'),
  );
  expect(project.read("hand.test.ts").match(/`.*`/g)).toEqual(['`"hi!"`', '`"hi!!"`']);
}

const manual = readFileSync(join(root, "docs/runners.md"), "utf8");

test.each([
  ["without Prettier", null],
  ["with Prettier", installed("prettier")],
])("Jest, with the manual's Babel config, %s", async (_, prettierPath) => {
  const project = createProject({
    ...FILES,
    "package.json": {},
    "babel.config.json": /```json\n([^]*?)```/.exec(manual)[1],
    ".prettierrc": { plugins: [join(root, "dist/src/tools/prettier/index.js")] },
    "jest.config.json": {
      transform: { "\\.ts$": "fndeco/jest" },
      cacheDirectory: "<rootDir>/.cache",
      prettierPath,
    },
  });
  const jest = join(installed("jest", "jest"), "bin/jest.js");
  const { status, stderr } = await project.node(jest, "--runInBand", "--no-watchman", "-u");
  expect(status, stderr).toBe(0);
  expectWritten(project);
});

test("Vitest", async () => {
  const project = createProject(
    { ...FILES, "vitest.config.js": snippets["vitest.config.js"] },
    { packages: { vitest: installed("vitest") } },
  );
  const args = [join(installed("vitest"), "vitest.mjs"), "run", "--globals", "-u"];
  const { status, stderr } = await project.run(process.execPath, args, { env: USER_ENV });
  expect(status, stderr).toBe(0);
  expectWritten(project);
});
