// Compilers that fndeco reaches by a part that is not public. Without it, no decorator is dropped.
import { join } from "node:path";
import { expect, test } from "vitest";
import { GREETING, typeScriptProject } from "../hosts/support/build.js";
import { createProject, installed } from "../support/project.js";
import { DECORATED, inModule, runAltered } from "./support.js";

test("a build fails where @rollup/plugin-typescript has another name", async () => {
  const name = "@rollup/plugin-typescript";
  const files = {
    "main.ts": GREETING,
    "rollup.config.js": `import typescript from "${name}";
import fndeco from "fndeco/rollup";
export default { input: "main.ts", output: { dir: "out" }, plugins: [fndeco(), typescript({ outDir: "out" })] };`,
  };
  const project = typeScriptProject(files, {}, { [name]: installed(name) });
  const change = inModule(`${name}/`, "name: 'typescript'", "name: 'renamed'");
  const args = [join(installed("rollup"), "dist/bin/rollup"), "--config"];
  const { status, output } = await runAltered(project, [change], args);
  expect(output).toContain("This decorator was not applied");
  expect([status, project.exists("out/main.js")]).toEqual([1, false]);
});

test("CommonJS does not run where tsx reads it past our stand-in", async () => {
  const tsx = installed("tsx", "other-tools");
  const project = createProject(
    { "main.cts": `${DECORATED}console.log(greet());` },
    { packages: { tsx } },
  );
  const args = ["--import=tsx", "--import=fndeco/register", "main.cts"];
  const run = (...changes) =>
    runAltered(project, changes, args, { env: { TSX_DISABLE_CACHE: "1" } });
  expect(await run()).toEqual({ status: 0, output: "hi!\n" });
  const { status, output } = await run(inModule("tsx/dist/", '"utf8")', '{ encoding: "utf8" })'));
  expect(output).toContain("Decorators are not valid here");
  expect(status).toBe(1);
});
