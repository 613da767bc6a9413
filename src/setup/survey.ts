// Holds each need of a project against its files. `doctor` reports the result; `init` applies it.
import { accessSync, constants, existsSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { decode } from "./encoding.js";
import { CannotEdit, type Need } from "./need.js";
import type { Project } from "./project.js";
import { STACKS } from "./stacks/index.js";

export interface Finding extends Need {
  state: "met" | "editable" | "manual";
  /** Why the file is left to the user, where we would otherwise edit it. */
  reason?: string;
}

export interface Change {
  file: string;
  /** The bytes on disk. A new file has none. */
  original?: Buffer;
  before: string;
  after: string;
}

export function survey(project: Project): { findings: Finding[]; changes: Change[] } {
  const changes = new Map<string, Change>();

  function examine(need: Need): Finding {
    const { file, edit } = need;
    if (!edit) return { ...need, state: "manual" };
    try {
      const change = changes.get(file) ?? open(project, file);
      if (edit(change.before) === change.before) return { ...need, state: "met" };
      checkWritable(project, file);
      const after = edit(change.after);
      if (edit(after) !== after) throw new CannotEdit("an edit would not take effect");
      changes.set(file, { ...change, after });
      return { ...need, state: "editable" };
    } catch (error) {
      const isOfDisk = error instanceof Error && "syscall" in error;
      if (!isOfDisk && !(error instanceof CannotEdit)) throw error;
      return { ...need, state: "manual", reason: error.message };
    }
  }

  const findings = STACKS.flatMap((stack) => stack(project)).map(examine);
  return { findings, changes: [...changes.values()] };
}

export function readBytes(path: string): Buffer | undefined {
  return lstatSync(path, { throwIfNoEntry: false }) && readFileSync(path);
}

function open(project: Project, file: string): Change {
  const original = readBytes(project.path(file));
  const before = original ? decode(original).text : "";
  return { file, original, before, after: before };
}

function checkWritable(project: Project, file: string): void {
  const path = project.path(file);
  const exists = existsSync(path);
  if (!project.owns(exists ? realpathSync(path) : path)) {
    throw new CannotEdit("it is outside this package");
  }
  if (exists) accessSync(path, constants.W_OK);
}
