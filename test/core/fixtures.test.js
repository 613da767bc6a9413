import { join } from "node:path";
import { transform } from "fndeco";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { fixtures, fixturesFolder, fixtureSources, FORMS } from "../support/fixtures.js";
import { createProject } from "../support/project.js";

const sources = Object.entries(fixtureSources());

test.each(sources.filter(([path, text]) => transform(text, path)))(
  "%s becomes its snapshot",
  async (path, text) => {
    await expect(transform(text, path).code).toMatchFileSnapshot(
      join(fixturesFolder, `${path}.snap`),
    );
  },
);

describe.each(
  FORMS.flatMap((form) => [
    [form, "module", ts.ModuleKind.ESNext],
    [form, "commonjs", ts.ModuleKind.CommonJS],
  ]),
)("the %s form, stripped of types, as %s", (form, type, module) => {
  let printed;
  beforeAll(async () => {
    const compiled = sources.map(([path, text]) => [
      path.replace(/\.ts$/, ".js"),
      ts.transpile(transform(text, path, { form })?.code ?? text, { module, target: "es2022" }),
    ]);
    const project = createProject({ "package.json": { type }, ...Object.fromEntries(compiled) });
    const entries = fixtures.map(({ name }) => `${name}/main.js`);
    const { stdout, stderr } = await project.node(
      join(import.meta.dirname, "run-each.js"),
      ...entries,
    );
    const [outputs, errors] = [stdout.split("\0"), stderr.split("\0")];
    printed = new Map(
      fixtures.map(({ name }, index) => [name, { stdout: outputs[index], stderr: errors[index] }]),
    );
  });

  test.each(fixtures)("$name prints what it must", ({ name, expected }) => {
    expect(printed.get(name)).toEqual({ stderr: "", stdout: expected });
  });
});
