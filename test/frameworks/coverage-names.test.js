// What Vitest's coverage report calls a decorated function, and which branches it finds.
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { USER_ENV } from "../hosts/support/build.js";
import { snippets } from "../hosts/support/manual.js";
import { createProject, installed } from "../support/project.js";
import { bothTwins, TWINS } from "./support/twins.js";

const SOURCE = `import { loud } from "../loud";

@loud
export function greet() {
  return "hi";
}

@loud
@loud
export async function unused() {
  return "never";
}

@loud
export default function main() {
  return greet();
}
`;

// Each use of `count` may run while its decorator does. There is one branch, with two ways.
const BRANCHES = `const same = (fn) => fn;
export const calls = [() => count(0)];

@same
export function count(n) {
  return n ? count(n - 1) : 0;
}

export function outer() {
@same
function inner() {
  return count(1);
}
  return inner() + members.run();
}

const members = {
  @same
  «run() {
    return [0].map(@same «(n) => inArrow(n)»)[0];
  }»,
};
const inArrow = (n) => (@same «() => n»)();
`;

let report;

beforeAll(async () => {
  const packages = ["vitest", "@vitest/coverage-v8"].map((name) => [name, installed(name)]);
  const project = createProject(
    {
      "vitest.config.js": snippets["vitest.config.js"],
      "src/loud.ts": "export const loud = (fn) => () => `${fn()}!`;",
      ...bothTwins("src", { "greet.ts": SOURCE, "branches.ts": BRANCHES }),
      "greet.test.ts": `import { expect, test } from "vitest";
        import hand from "./src/hand/greet";
        import decorated from "./src/decorated/greet";
        import * as one from "./src/hand/branches";
        import * as other from "./src/decorated/branches";
        test.each([one, other])("counts", ({ calls, outer }) => expect(calls[0]() + outer()).toBe(0));
        test("both", () => expect([hand(), decorated()]).toEqual(["hi!!", "hi!!"]));`,
    },
    { packages: Object.fromEntries(packages) },
  );
  const { status, stderr } = await project.run(
    process.execPath,
    [join(installed("vitest"), "vitest.mjs"), "run", "--coverage", "--coverage.reporter=json"],
    { env: USER_ENV },
  );
  expect(status, stderr).toBe(0);
  const files = JSON.parse(project.read("coverage/coverage-final.json"));
  report = (twin, name = "greet") => files[project.path(`src/${twin}/${name}.ts`)];
});

test.each(TWINS)("%s: each function is counted under its name", (twin) => {
  const { fnMap, f } = report(twin);
  const calls = Object.entries(fnMap).map(([id, { name }]) => [name, f[id]]);
  expect(Object.fromEntries(calls)).toEqual({ greet: 1, unused: 0, main: 1 });
});

test.each(TWINS)("%s: the only branches are the user's, and all has run", (twin) => {
  const { b, s, f } = report(twin, "branches");
  expect(Object.values(b)).toEqual([[1, 2]]);
  expect([...Object.values(s), ...Object.values(f)]).not.toContain(0);
});
