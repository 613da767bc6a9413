import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { styled } from "../../dist/src/setup/style.js";
import { survey } from "../../dist/src/setup/survey.js";
import { Workspace } from "../../dist/src/setup/workspace.js";
import { write } from "../../dist/src/setup/write.js";

/** What `doctor` finds, without the second that a process of its own takes to start. */
export function findingsIn({ folder }) {
  return survey(new Workspace(folder)).findings.filter(({ isOptional }) => !isOptional);
}

/** Likewise for `init --yes`, in a project that has no formatter. */
export function setUp({ folder }) {
  const workspace = new Workspace(folder);
  const { changes } = survey(workspace);
  write(changes.map((change) => ({ ...change, after: styled(workspace, change) })));
  return changes;
}

/** The bytes of every file outside node_modules, as Latin-1 so that a failure can be read. */
export function filesIn({ folder }, within = folder) {
  const entries = readdirSync(within, { withFileTypes: true }).flatMap((entry) => {
    const path = join(within, entry.name);
    if (entry.name === "node_modules") return [];
    if (entry.isDirectory()) return Object.entries(filesIn({ folder }, path));
    return [[relative(folder, path).replaceAll("\\", "/"), readFileSync(path, "latin1")]];
  });
  return Object.fromEntries(entries);
}
