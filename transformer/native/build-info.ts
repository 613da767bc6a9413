// Build info that plain tsc, another release or other settings left must not count as up to date.
import { readFileSync } from "node:fs";
import { isFile } from "../project/files.js";
import { ownVersion } from "../project/version.js";
import { strictnessKey } from "../views/strictness.js";
import type { Run } from "./program.js";
import { isIncremental, strictnessOfProject, type Project } from "./project.js";
import { removeOutput, writeOutput } from "./write.js";

/** A watcher builds every project incrementally, but leaves no file that was not asked for. */
function memoryFor({ memory }: Run, project: Project): Map<string, string> | undefined {
  return isIncremental(project) ? undefined : memory?.buildInfo;
}

/** A first property, which the compiler ignores. */
function openingFor(run: Run, project: Project): string {
  // Such a project expects a full build after any change of its options.
  const options = memoryFor(run, project) && project.options;
  const strictness = strictnessKey(strictnessOfProject(project));
  const stamp = { version: ownVersion(), preserve: project.settings.preserve, strictness, options };
  return `{"fndeco":${JSON.stringify(stamp)},`;
}

/** Undefined unless it is there and bears our stamp. */
export function readBuildInfo(run: Run, project: Project): string | undefined {
  const path = project.buildInfoPath!;
  const memory = memoryFor(run, project);
  const json = memory ? memory.get(path) : isFile(path) && readFileSync(path, "utf8");
  const opening = openingFor(run, project);
  return json && json.startsWith(opening) ? `{${json.slice(opening.length)}` : undefined;
}

/** Returns whether it went to the disk. */
export function writeBuildInfo(run: Run, project: Project, json: string): boolean {
  const stamped = openingFor(run, project) + json.slice(1);
  const memory = memoryFor(run, project);
  if (memory) memory.set(project.buildInfoPath!, stamped);
  else writeOutput(project.buildInfoPath!, stamped);
  return !memory;
}

export function removeBuildInfo({ memory }: Run, { buildInfoPath }: Project): void {
  if (!buildInfoPath) return;
  memory?.buildInfo.delete(buildInfoPath);
  if (isFile(buildInfoPath)) removeOutput(buildInfoPath);
}
