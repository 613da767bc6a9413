import { beforeAll, expect, test } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { installed } from "../support/project.js";
import { EXPECTED, placesOf, warnedProject } from "../support/warnings.js";
import { linter, tsconfig } from "./support.js";

const CODES = {
  "fndeco/no-stale-length": 99100,
  "fndeco/no-lost-function": 99101,
  "fndeco/no-implicit-any": 99102,
};

let result;
beforeAll(async () => {
  const project = warnedProject(tsconfig);
  const eslint = linter({ project, rules: {}, parserOptions: { project: true } });
  [result] = await eslint.lintFiles("main.ts");
});

test("the recommended config reports each fault as a warning, and nothing else", () => {
  const found = result.messages.map((each) => ({ ...each, code: CODES[each.ruleId] }));
  expect(placesOf(found)).toEqual(EXPECTED);
  expect(result.errorCount).toBe(0);
});

test.each([
  /'tooSmall' takes 4 parameters, .* length of 1\..*@withLength\(4\)/,
  /'longer' takes 2 parameters, .* length of 1\./,
  /'tooLarge' takes 0 parameters, .* length of 1\..*Jest.*@withLength\(0\)/,
  /receiver's type.*'middleware'.*@tap\(\(fn\) => router\.use\(fn\)\)/,
  /returns nothing.*'registered'.*@tap\(register\)/,
  /'x' implicitly has the type 'any'/,
  /'all' implicitly has the type 'any\[\]'/,
])("a message names the fault and its cure: %s", (pattern) => {
  expect(result.messages.map(({ message }) => message)).toContainEqual(
    expect.stringMatching(pattern),
  );
});

const CURED = `import express from "express";
import { tap, withLength } from "fndeco/runtime";
const onError = (fn) => (error, request, response, next) => response.end(fn(error));
const router = express.Router();
@tap((fn) => router.use(fn))
function fail() { throw new Error("failed"); }
@tap((fn) => router.use(fn))
@withLength(4)
@onError
function report(error) { return error.message; }
router({ method: "GET", url: "/" }, { end: console.log }, () => console.log("skipped"));
`;

test("with those cures Express runs what it runs by hand", async () => {
  const project = warnedProject(tsconfig, { typescript: installed("typescript") });
  const uncured = CURED.replace("@withLength(4)\n", "");
  project.write({ "cured.js": CURED, "uncured.js": uncured, "hand.js": wrappedByHand(uncured) });
  project.write({ "all.js": `import "./hand.js"; import "./cured.js"; import "./uncured.js";` });
  const { stdout } = await project.node("--import", "fndeco/register", "all.js");
  expect(stdout).toBe("failed\nfailed\nskipped\n");
});
