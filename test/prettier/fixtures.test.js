import { transform } from "fndeco";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { fixtures, fixtureSources } from "../support/fixtures.js";
import { createProject } from "../support/project.js";
import { format } from "./support.js";

const withoutIgnores = (text) => text.replace(/^ *\/\/ prettier-ignore\n/gm, "");

describe.each([
  ["as they are", (text) => text, {}],
  ["without prettier-ignore", withoutIgnores, {}],
  ["narrow and without semicolons", withoutIgnores, { printWidth: 20, semi: false }],
])("the fixtures, formatted %s", (_, prepare, options) => {
  let project;
  beforeAll(async () => {
    project = createProject();
    for (const [path, text] of Object.entries(fixtureSources())) {
      const formatted = await format(prepare(text), options);
      const code = transform(formatted, path)?.code ?? formatted;
      project.write({ [path.replace(/\.ts$/, ".js")]: ts.transpile(code, { target: "es2022" }) });
    }
  });

  test.each(fixtures)("$name prints what it must", async ({ name, expected }) => {
    expect(await project.node(`${name}/main.js`)).toMatchObject({ stderr: "", stdout: expected });
  });
});

test("the sample with a comment at every token keeps them all, in order", async () => {
  const text = withoutIgnores(fixtureSources()["comments/main.ts"]);
  const numbers = (code) => code.match(/(?<=\/[*/] )\d+/g);
  expect(numbers(await format(text))).toEqual(numbers(text));
});
