// Each library is built with the compiler as it ships, and with every function decorated.
import { transform } from "fndeco";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { FORMS } from "../support/fixtures.js";
import { createProject } from "../support/project.js";
import { compile } from "./compile.js";
import { decorate } from "./decorate.js";
import { runScenario } from "./scenario.js";
import { isTest, sourcesOf } from "./sources.js";

/** The compiler has only the assignment form, so the other is stripped of its types file by file. */
function inDeclarationForm(sources) {
  const options = { module: "commonjs", target: "es2022", rewriteRelativeImportExtensions: true };
  const files = Object.entries(sources)
    .filter(([path]) => !isTest(path) && !path.endsWith(".d.ts"))
    .map(([path, text]) => [
      path.replace(/^src(.*)\.ts$/, "out$1.js"),
      ts.transpile(transform(text, path, { form: "declaration" })?.code ?? text, options),
    ]);
  return createProject({ "package.json": {}, ...Object.fromEntries(files) });
}

describe.each([
  { name: "immer", entry: "immer.js", atLeast: 70, calls: 400 },
  { name: "@tanstack/query-core", entry: "index.js", atLeast: 80, calls: 230 },
  { name: "rxjs", entry: "index.js", atLeast: 280, calls: 700 },
  { name: "zod", entry: "index.js", atLeast: 900, calls: 1150 },
])("$name", ({ name, entry, atLeast, calls }) => {
  let original, decorated, projects;

  beforeAll(async () => {
    const shipped = sourcesOf(name);
    const { sources, counts } = decorate(shipped);
    expect(counts.decorated).toBeGreaterThan(atLeast);
    original = await compile(shipped);
    decorated = await compile(sources);
    projects = { assignment: decorated.project, declaration: inDeclarationForm(sources) };
  });

  test("has the errors that it had before", () => {
    expect(decorated.errors, decorated.report).toEqual(original.errors);
  });

  test.each(FORMS)("behaves as before in the %s form", async (form) => {
    const before = await runScenario(original.project, name, `out/${entry}`);
    const after = await runScenario(projects[form], name, `out/${entry}`);
    expect(after.result).toEqual(before.result);
    expect(before.calls).toBe(0);
    expect(after.calls).toBeGreaterThan(calls);
  });
});
