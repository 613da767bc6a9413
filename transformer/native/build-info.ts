// Build info that plain tsc, another release or other settings left must not count as up to date.
import { readFileSync } from "node:fs";
import { isFile } from "../project/files.js";
import { ownVersion } from "../project/version.js";
import { strictnessKey } from "../views/strictness.js";
import type { Run } from "./run.js";
import { isIncremental, strictnessOfProject, type Project } from "./project.js";
import { removeOutput, writeOutput } from "./write.js";

/** `--watch` builds every project incrementally. One that asks for no build info keeps it here. */
function inMemoryStore({ watchState }: Run, project: Project): Map<string, string> | undefined {
  return isIncremental(project) ? undefined : watchState?.buildInfo;
}

/** The start of a build info file of ours: a first property, which the compiler of 7.1 ignores. */
function stampFor(run: Run, project: Project): string {
  // A project that is not incremental expects a full build after any change of its options.
  const options = inMemoryStore(run, project) && project.options;
  const strictness = strictnessKey(strictnessOfProject(project));
  const stamp = { version: ownVersion(), preserve: project.settings.preserve, strictness, options };
  return `{"fndeco":${JSON.stringify(stamp)},`;
}

/** Undefined unless it is there and bears our stamp. */
export function readBuildInfo(run: Run, project: Project): string | undefined {
  const path = project.buildInfoPath!;
  const store = inMemoryStore(run, project);
  const json = store ? store.get(path) : isFile(path) && readFileSync(path, "utf8");
  const stamp = stampFor(run, project);
  return json && json.startsWith(stamp) ? `{${json.slice(stamp.length)}` : undefined;
}

/** Returns whether it went to the disk. */
export function writeBuildInfo(run: Run, project: Project, json: string): boolean {
  const stamped = stampFor(run, project) + json.slice(1);
  const store = inMemoryStore(run, project);
  if (store) store.set(project.buildInfoPath!, stamped);
  else writeOutput(project.buildInfoPath!, stamped);
  return !store;
}

export function removeBuildInfo({ watchState }: Run, { buildInfoPath }: Project): void {
  if (!buildInfoPath) return;
  watchState?.buildInfo.delete(buildInfoPath);
  if (isFile(buildInfoPath)) removeOutput(buildInfoPath);
}
