// The ways to run the workload with no build step. A baseline is tsx on the workload wrapped by hand.
import { join } from "node:path";
import { createProject, installed, root } from "../test/support/project.js";
import { tsconfigOf } from "./contenders.js";
import { workload } from "./workload.js";

const TSX = join(installed("tsx", "other-tools"), "dist/cli.mjs");
const FNDECO_RUN = [join(root, "dist/src/cli/main.js"), "run"];

/** Each has caches of its own, which the warm-up round fills. A first run finds fndeco's removed. */
const runner =
  (name, form, launch, { type = "module", isFirstRun = false } = {}) =>
  (shape) => {
    const project = createProject({
      ...workload(form, shape),
      "package.json": { type },
      "tsconfig.json": tsconfigOf(),
      "temporary/.keep": "",
    });
    const command = [...launch, "src/main.ts"];
    const env = { XDG_CACHE_HOME: project.path("cache"), TMPDIR: project.path("temporary") };
    async function outcome() {
      const { stdout, stderr } = await project.run(process.execPath, command, { env });
      return { total: stdout.trim(), error: stderr.trim() };
    }
    const outDir = isFirstRun ? "cache" : undefined;
    return { name, project, command, env, outDir, outcome, startsProcesses: true };
  };

export function runners({ type, isFirstRun }) {
  const tsx = isFirstRun ? ["`tsx --no-cache`", [TSX, "--no-cache"]] : ["tsx", [TSX]];
  const ours = `\`fndeco run\`${isFirstRun ? ", first run" : ""}`;
  return {
    baseline: runner(`${tsx[0]}, by hand`, "by hand", tsx[1], { type }),
    fndeco: runner(ours, "decorated", FNDECO_RUN, { type, isFirstRun }),
    withTsx: runner("tsx with fndeco", "decorated", [TSX, "--import=fndeco/register"], { type }),
  };
}
