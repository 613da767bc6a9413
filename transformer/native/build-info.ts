// Build info that plain tsc, another release or other settings left must not count as up to date.
import { readFileSync } from "node:fs";
import { isFile } from "../project/files.js";
import { ownVersion } from "../project/version.js";
import type { Project } from "./project.js";

/** A first property, which the compiler ignores. */
function openingFor({ settings }: Project): string {
  return `{"fndeco":${JSON.stringify({ version: ownVersion(), preserve: settings.preserve })},`;
}

export function stampBuildInfo(json: string, project: Project): string {
  return openingFor(project) + json.slice(1);
}

/** Undefined unless it is there and bears our stamp. */
export function readBuildInfo(path: string, project: Project): string | undefined {
  const json = isFile(path) ? readFileSync(path, "utf8") : "";
  const opening = openingFor(project);
  return json.startsWith(opening) ? `{${json.slice(opening.length)}` : undefined;
}
