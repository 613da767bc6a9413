import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { isWithin, pathKey } from "../../dist/transformer/project/files.js";

test("the spellings of a path have one key, and case counts where the system says so", () => {
  expect(pathKey("a/./b/../c/")).toBe(pathKey(resolve("a", "c")));
  expect(pathKey("a") === pathKey("A")).toBe(["win32", "darwin"].includes(process.platform));
});

test.each([
  ["app", true],
  ["app/src/a.ts", true],
  ["app/..hidden", true],
  ["app-two/a.ts", false],
  ["app/../b", false],
  [".", false],
])("%s is within app: %s", (path, expected) => {
  expect(isWithin("app", join(process.cwd(), path))).toBe(expected);
});
