import { pathsOf } from "../../dist/src/eject/files.js";
import { planFor } from "../../dist/src/eject/plan.js";
import { Workspace } from "../../dist/src/setup/workspace.js";
import { write } from "../../dist/src/setup/write.js";

/** A strict project with a small library, which keeps each trial short. */
export const tsconfigWith = (options) => ({
  compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [], ...options },
});

/** `eject --yes`, without the second that a process of its own takes to start. */
export async function eject({ folder }) {
  const workspace = new Workspace(folder);
  const plan = await planFor(workspace, pathsOf(workspace, []));
  write(plan.changes);
  return { ...plan, left: plan.left.map(({ after }) => after) };
}
