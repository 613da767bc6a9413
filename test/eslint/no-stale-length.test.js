import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { lint, linter, places, tsconfig } from "./support.js";

const DECORATORS = `import { wraps, wraps as like } from "fndeco/runtime";
export const same = <F>(fn: F) => fn;
export const supply = <A extends unknown[], R>(fn: (first: string, ...args: A) => R) => (...args: A) => fn("", ...args);
export const cured = (fn: (a: string, b: string) => void) => like(fn, { length: 1 })((b: string) => fn("", b));
export const curedLater = (a: string) => (fn: (a: string, b: string) => void) => wraps(fn, { length: 1 })((b: string) => fn(a, b));
export const onlyNamed = (fn: (a: string, b: string) => void) => wraps(fn, { name: "n" })((b: string) => fn("", b));
export declare const open: (fn: unknown) => (...args: unknown[]) => void, toValue: (fn: unknown) => number;
`;
const MAIN = `import { cured, curedLater, onlyNamed, open, same, supply, toValue } from "./decorators.js";
@same @supply @same function reported(a: string, b: string) {}
@supply const arrow = (a, b?: string) => {};
@onlyNamed function named(a, b) {}
@same @cured function one(a, b) {}
@curedLater("") function two(a, b) {}
@supply function uncounted(a: string, b: string, c = 1) {}
@supply function rest(a: string, ...others: string[]) {}
@same function owner(this: object, a: string) {}
@open function any(a: string) {}
@toValue function value(a: string) {}
@same function hidden(a: string): void;
function hidden(a: string, b?: string) {}
`;

async function warningsWith(plugins) {
  const project = createProject({
    "tsconfig.json": { compilerOptions: { ...tsconfig.compilerOptions, plugins } },
    "decorators.ts": DECORATORS,
    "main.ts": MAIN,
  });
  const eslint = linter({ project, rules: {}, parserOptions: { project: true } });
  return (await eslint.lintFiles("main.ts"))[0];
}

test("the recommended config warns at the decorator that takes a parameter away", async () => {
  const result = await warningsWith([]);
  expect(places(result)).toEqual(["2:7", "3:1", "4:1"].map((at) => `${at} fndeco/no-stale-length`));
  expect(result.messages[0]).toMatchObject({
    severity: 1,
    message: expect.stringMatching(
      /'reported' takes 1 parameter,.* 2\..*length: 1.*preserve: "name"/,
    ),
  });
});

test.each([false, "name"])("it is silent under preserve: %j", async (preserve) => {
  expect(places(await warningsWith([{ name: "fndeco/editor", preserve }]))).toEqual([]);
});

test("it is silent without type information", async () => {
  expect(places(await lint(MAIN, {}))).toEqual([]);
});
