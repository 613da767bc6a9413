// Coverage through the hook names the lines that the user wrote.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { command } from "../cli/command.js";
import { createProject, installed } from "../support/project.js";
import { lacks, node24, node26 } from "../support/tools.js";

const C8 = join(installed("c8", "c8"), "bin/c8.js");
const COVERAGE = ["--experimental-test-coverage", "--test-coverage-include=lib.*"];
const TEST = ["--test", "--test-reporter=spec", "a.test.ts"];

const files = (type) => ({
  "package.json": { type },
  "lib.ts": `const shout = (fn: any) => (...args: unknown[]) => fn(...args).toUpperCase();
@shout
export function used(word: string) {
  if (word === "never") {
    return "no";
  }
  return "hi";
}
@shout
export function unused() {
  const count = 1;
  return "a" + count;
}
used("last");
`,
  "a.test.ts": 'import { test } from "node:test"; import "./lib.js"; test("loads", () => {});',
});

/** Which of the lines that hold a whole statement the report lists as never run. */
function missedIn(report) {
  const ranges = /lib\.ts .*\|(.*)/.exec(report)[1].match(/[\d-]+/g) ?? [];
  return [1, 5, 7, 11, 12, 14].filter((line) =>
    ranges.map((each) => each.split("-")).some(([from, to = from]) => from <= line && line <= to),
  );
}

for (const node of [node24, node26]) {
  describe.skipIf(lacks(node))(`Node ${node.version}`, () => {
    test.each(["module", "commonjs"])("c8 and Node's own find the lines, as %s", async (type) => {
      const project = createProject(files(type));
      for (const args of [
        [C8, "--include=lib.*", node.path, "--import", "fndeco/register", ...TEST],
        [command, "run", ...COVERAGE, ...TEST],
      ]) {
        const { stdout } = await project.run(node.path, args);
        expect(missedIn(stdout), stdout).toEqual([5, 11, 12]);
        expect(stdout).not.toContain("--enable-source-maps");
      }
    });

    test("Node's own gets a warning where it would ignore the maps", async () => {
      const args = ["--import", "fndeco/register", ...COVERAGE, ...TEST];
      const { stdout } = await createProject(files("module")).run(node.path, args);
      expect(stdout).toContain("coverage is wrong without --enable-source-maps");
    });
  });
}
