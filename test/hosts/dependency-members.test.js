// In a dependency's JavaScript, the audit looks only at a file with an `@` where a decorator would stand.
import { expect, test } from "vitest";
import { installed } from "../support/project.js";
import { build, typeScriptProject } from "./support/build.js";

test("a build fails where TypeScript drops a decorated member that starts no line", async () => {
  const project = typeScriptProject(
    {
      "main.ts": 'import { actions } from "./node_modules/a/index.js";\nconsole.log(actions);',
      "node_modules/a/index.js": "export const actions = { a: 1, @signedIn save: () => {} };",
      "strip.js": `import ts from "typescript";
        const options = { compilerOptions: { target: "es2022", module: "esnext" } };
        export default { name: "strip", transform: (code) => ts.transpileModule(code, options).outputText };`,
    },
    {},
    { typescript: installed("typescript") },
  );
  const { errors } = await build(project, "Vite 8", { plugin: "strip.js" });
  expect(errors).toMatchObject([
    { message: expect.stringContaining("This decorator was not applied"), line: 1, column: 31 },
  ]);
});
