import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { createProject, installed } from "../support/project.js";
import { blockWith, lint, packages, places } from "./support.js";

test("the configuration lints a decorated file", async () => {
  const project = createProject(
    {
      "eslint.config.js": blockWith("export default ["),
      "main.ts": 'import { d, idle } from "x";\n@d function f() {}',
    },
    { packages: { ...packages, "@eslint/js": installed("@eslint/js") } },
  );
  const [result] = await new ESLint({ cwd: project.folder }).lintFiles("main.ts");
  expect(places(result)).toEqual(["1:13 no-unused-vars"]);
});

test("the rule reports the lines that its example says", async () => {
  const example = blockWith("// Reported");
  const { messages } = await lint(example, {});
  expect(messages.map(({ line }) => example.split("\n")[line - 1])).toEqual(
    example.match(/^.*\/\/ Reported.*/gm),
  );
});
