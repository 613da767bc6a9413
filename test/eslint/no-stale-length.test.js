import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { STALE_LENGTHS } from "../support/stale-lengths.js";
import { lint, linter, places, tsconfig } from "./support.js";

async function warningsWith(plugins) {
  const project = createProject({
    "tsconfig.json": { compilerOptions: { ...tsconfig.compilerOptions, plugins } },
    ...STALE_LENGTHS,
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
  expect(places(await lint(STALE_LENGTHS["main.ts"], {}))).toEqual([]);
});
