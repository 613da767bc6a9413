// The manual's vitest.config.js, in one run of the real command.
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { positionOf } from "../support/positions.js";
import { createProject, installed } from "../support/project.js";
import { USER_ENV } from "./support/build.js";
import { snippets } from "./support/manual.js";

const SOURCE = `import { loud } from "./loud.js";

@loud
@loud
export function greet(name: string) {
  if (!name) {
    throw new Error("no name");
  }
  return name;
}

@loud
export function unused() {
  return "never";
}
`;

const TESTS = `import { expect, test } from "vitest";
import { greet } from "./src/greet.js";
import { loud } from "./src/loud.js";

@loud
function local() {
  return "local";
}

@loud
@loud
function wrong() {
  expect(1).toBe(2);
  return "";
}

test("source", () => expect(greet("hi")).toBe("hi!!"));
test("test file", () => expect(local()).toBe("local!"));
test("fails here", () => wrong());
test("fails in the source", () => greet(""));
`;

const MOCKING = `import { expect, test, vi } from "vitest";
import { greet } from "./src/greet.js";
import { loud } from "./src/loud.js";
import { member } from "./src/other.js";

@loud
function local() {
  return "local";
}

vi.mock("./src/loud.js", () => ({ loud: (fn) => (name) => fn(name) + "?" }));

vi.mock("./src/other.js", () => ({ @Array.of member() { return "member"; } }));
const { hoisted } = vi.hoisted(() => {
  return { @Array.of hoisted: () => "hoisted" };
});

test("mocked member", () => expect([member[0](), hoisted[0]()]).toEqual(["member", "hoisted"]));
test("mocked", () => expect([greet("hi"), local()]).toEqual(["hi??", "local?"]));
`;

let results, coverage;

beforeAll(async () => {
  const names = ["vitest", "@vitest/coverage-v8"];
  const project = createProject(
    {
      "vitest.config.js": snippets["vitest.config.js"],
      "src/loud.ts": "export const loud = (fn) => (name?: string) => `${fn(name)}!`;\n",
      "src/other.ts": "export const member = undefined;\n",
      "src/greet.ts": SOURCE,
      "src/untested.ts": SOURCE,
      "greet.test.ts": TESTS,
      "mocking.test.ts": MOCKING,
    },
    { packages: Object.fromEntries(names.map((name) => [name, installed(name)])) },
  );
  const args = ["run", "--maxWorkers=1", "--reporter=json", "--outputFile=results.json"];
  const covering = ["enabled", "reportOnFailure", "reporter=json", "include=src/*.ts"];
  await project.run(
    process.execPath,
    [
      join(installed("vitest"), "vitest.mjs"),
      ...args,
      ...covering.map((flag) => `--coverage.${flag}`),
    ],
    { env: USER_ENV },
  );
  const files = JSON.parse(project.read("results.json")).testResults;
  results = Object.fromEntries(
    files.flatMap((file) => file.assertionResults.map((each) => [each.title, each])),
  );
  const report = JSON.parse(project.read("coverage/coverage-final.json"));
  coverage = (name) => report[project.path(name)];
});

test.each(["source", "test file", "mocked", "mocked member"])(
  "a decorated function passes its test: %s",
  (name) => {
    expect(results[name]).toMatchObject({ status: "passed" });
  },
);

test.each([
  ["fails here", "greet.test.ts", TESTS, "toBe(2)"],
  ["fails in the source", "greet.ts", SOURCE, "new Error"],
])("a test that %s names the original position", (name, file, text, needle) => {
  const { line, column } = positionOf(text, needle);
  expect(results[name].failureMessages[0].split("\n")[1]).toContain(
    `${file}:${line}:${column + 1}`,
  );
});

test("coverage marks the lines that did not run", () => {
  const { statementMap, s, fnMap, f } = coverage("src/greet.ts");
  const linesWith = (isHit) =>
    Object.keys(s)
      .filter((id) => s[id] > 0 === isHit)
      .map((id) => statementMap[id].start.line);
  expect(linesWith(false)).toEqual([14]);
  expect(linesWith(true)).toEqual(expect.arrayContaining([6, 7, 9]));
  expect(Object.keys(f).map((id) => [fnMap[id].loc.start.line, f[id] > 0])).toEqual([
    [5, true],
    [13, false],
  ]);
});

test.each(["src/greet.ts", "src/untested.ts"])(
  "coverage of %s counts no generated code",
  (name) => {
    const { statementMap, fnMap, branchMap } = coverage(name);
    expect(Object.keys(fnMap)).toHaveLength(2);
    expect(Object.values(branchMap).map(({ loc }) => loc.start.line)).toEqual([6]);
    // The declarations, the statements in their bodies, and at most the decorators.
    const lines = Object.values(statementMap).map(({ start }) => start.line);
    expect(lines.filter((line) => line !== 3 && line !== 12)).toEqual([5, 6, 7, 9, 13, 14]);
  },
);
