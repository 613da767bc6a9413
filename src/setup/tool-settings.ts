// A tool keeps its settings in a config of its own, or under its key in package.json.
import { posix } from "node:path";
import type TS from "typescript";
import type { Source } from "./edit/source.js";
import { asObject, exportOf, propertyOf } from "./edit/values.js";
import type { Project } from "./project.js";

export function isManifest(file: string): boolean {
  return posix.basename(file) === "package.json";
}

/** The package.json of a folder, if it has settings under the key. */
export function manifestWith(project: Project, key: string, folder = "."): string | undefined {
  const file = posix.join(folder, "package.json");
  return valueUnder(project, file, key) ? file : undefined;
}

export function valueUnder(project: Project, manifest: string, key: string): unknown {
  return project.json<Record<string, unknown>>(manifest)[key];
}

/** The text of the settings, for a search. */
export function settingsTextOf(project: Project, file: string, key: string): string {
  return isManifest(file)
    ? JSON.stringify(valueUnder(project, file, key) ?? {})
    : project.read(file);
}

/** The settings, for an edit. Throws `CannotEdit`. */
export function settingsIn(source: Source, key: string, exportName?: string): TS.Node {
  const exported = exportOf(source, exportName);
  if (!isManifest(source.file.fileName)) return exported;
  const settings = propertyOf(source, asObject(source, exported), key);
  if (!settings) throw source.refusal(exported, `this has no "${key}"`);
  return settings;
}
