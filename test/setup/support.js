import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { write } from "../../dist/src/setup/changes.js";
import { Project } from "../../dist/src/setup/project.js";
import { survey } from "../../dist/src/setup/survey.js";

/** What `doctor` finds, without the second that a process of its own takes to start. */
export function findingsIn({ folder }) {
  return survey(new Project(folder)).findings.filter(({ isOptional }) => !isOptional);
}

/** Likewise for `init --yes`, leaving out its line for fndeco itself in package.json. */
export function setUp({ folder }) {
  const project = new Project(folder);
  project.manifest.name = "fndeco";
  const { changes } = survey(project);
  write(project, changes);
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
