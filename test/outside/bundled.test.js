// effect is too large to type-check twice in every run, so it goes through the text transform alone.
import { build } from "esbuild";
import fndeco from "fndeco/esbuild";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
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

test("effect behaves as before", async () => {
  const shipped = sourcesOf("effect");
  const { sources, counts } = decorate(shipped);
  expect(counts.decorated).toBeGreaterThan(5000);
  const before = await bundleAndRun(shipped, []);
  const after = await bundleAndRun(sources, [fndeco()]);
  expect(after.result).toEqual(before.result);
  expect([before.calls, after.calls > 100]).toEqual([0, true]);
});
