// effect is large enough to want the fast tools: TypeScript 7 checks it, and esbuild builds it.
import { build } from "esbuild";
import fndeco from "fndeco/esbuild";
import { expect, test } from "vitest";
import { command7 } from "../compiler/compilers.js";
import { FORMS } from "../support/fixtures.js";
import { createProject } from "../support/project.js";
import { compile } from "./compile.js";
import { decorate } from "./decorate.js";
import { runScenario } from "./scenario.js";
import { sourcesOf } from "./sources.js";

async function bundleAndRun(sources, plugins) {
  const project = createProject(sources);
  await build({
    absWorkingDir: project.folder,
    entryPoints: ["src/index.ts"],
    outfile: "out/index.js",
    alias: { effect: "./src" },
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    keepNames: true,
    plugins,
  });
  return runScenario(project, "effect", "out/index.js");
}

const shipped = sourcesOf("effect");
const { sources, counts } = decorate(shipped);

test("effect has the errors that it had before", { timeout: 600_000 }, async () => {
  const paths = { "effect/*": ["./src/*.ts"] };
  const options = { exactOptionalPropertyTypes: true, noEmit: true, paths };
  const before = await compile(shipped, command7, options);
  const after = await compile(sources, command7, options);
  expect(counts.decorated).toBeGreaterThan(10_000);
  expect(after.errors, after.report).toEqual(before.errors);
});

test.each(FORMS)("effect behaves as before in the %s form", async (form) => {
  const before = await bundleAndRun(shipped, []);
  const after = await bundleAndRun(sources, [fndeco({ form })]);
  expect(after.result).toEqual(before.result);
  expect(before.calls).toBe(0);
  expect(after.calls).toBeGreaterThan(5000);
});
