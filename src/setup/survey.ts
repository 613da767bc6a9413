// Checks whether a workspace's files meet each need. `doctor` reports the result; `init` applies it.
import { findToolProblem } from "../../transformer/project/tested-versions.js";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { checkWritable, readBytes, targetOf, type Change } from "./changes.js";
import { decoratedFilesOf, type DecoratedFile } from "./decorated.js";
import { decode } from "./encoding.js";
import { CannotEdit, LeftToUser, type Need } from "./need.js";
import { checkNewModule } from "./new-modules.js";
import type { Project } from "./project.js";
import { needsOf } from "./stacks/index.js";
import type { Workspace } from "./workspace.js";

export interface Finding extends Need {
  state: "met" | "editable" | "manual";
  /** Why the file is left to the user, where we would otherwise edit it. */
  reason?: string;
  /** It is unmet, but that puts no decorator at risk today, so `doctor` passes. */
  isExcused?: boolean;
  /** The decorated files that keep it from being excused. */
  exposed?: string[];
}

/** Files are named from the package that the command was run in. */
export function survey(workspace: Workspace): { findings: Finding[]; changes: Change[] } {
  const changes = new Map<string, Change>();
  let decorated: DecoratedFile[] | undefined;

  const findings = new Map<string, Finding>();
  for (const project of workspace.scope) {
    for (const need of needsOf(project)) {
      let finding = examine(project, need, changes);
      if (finding.state === "manual" && (finding.reaches || finding.risk === "unknown")) {
        finding = judgeByFilesRead(project, finding, (decorated ??= decoratedFilesOf(workspace)));
      }
      const file = workspace.current.name(project.path(need.file));
      const { tool, state, risk, cure, isExcused, isOptional } = finding;
      // Packages that share a config share its finding.
      const key = JSON.stringify([file, tool, state, risk, cure, isExcused, isOptional]);
      findings.set(key, { ...finding, file });
    }
  }
  return { findings: [...findings.values()], changes: [...changes.values()] };
}

function examine(project: Project, need: Need, changes: Map<string, Change>): Finding {
  const { edit, packageName } = need;
  const version = packageName && project.installedVersion(packageName);
  const tooOld = version && findToolProblem(packageName, version);
  const manual: Finding = { ...need, state: "manual", cure: tooOld || need.cure };
  if (!edit) return manual;
  try {
    const change = changeOf(project, need.file, changes);
    if (edit(change.before) === change.before) {
      return tooOld ? { ...manual, risk: "unknown" } : { ...need, state: "met" };
    }
    if (tooOld) return manual;
    checkWritable(project.workspace, project.path(need.file), change.before);
    if (!change.original && SOURCE_FILE.test(need.file)) checkNewModule(project, need.file);
    const after = edit(change.after);
    if (edit(after) !== after) throw new LeftToUser("an edit would not take effect");
    changes.set(change.path, { ...change, after });
    return { ...need, state: "editable" };
  } catch (error) {
    const isOfDisk = error instanceof Error && "syscall" in error;
    if (!isOfDisk && !(error instanceof CannotEdit)) throw error;
    return {
      ...manual,
      reason: error.message,
      risk: error instanceof LeftToUser ? need.risk : "unknown",
    };
  }
}

function changeOf(project: Project, file: string, changes: Map<string, Change>): Change {
  const path = targetOf(project.path(file));
  const known = changes.get(path);
  if (known) return known;
  const original = readBytes(project.path(file));
  const before = original ? decode(original).text : "";
  return { path, file: project.workspace.current.name(path), original, before, after: before };
}

/** Judges a tool that has no cure, or that we do not know, by the decorated files that it reads. */
function judgeByFilesRead(project: Project, finding: Finding, decorated: DecoratedFile[]): Finding {
  const { workspace } = project;
  const reached = decorated.filter(({ path }) => finding.reaches?.(path) ?? true);
  if (finding.reaches && decorated.length > 0 && reached.length === 0)
    return { ...finding, state: "met" };
  const exposed = reached.filter(({ isGuarded }) => !isGuarded || finding.risk !== "unknown");
  // A config that we could not follow and that never names fndeco is not set up, decorators or not.
  const isUntouched = finding.reason && !project.read(finding.file).includes("fndeco");
  return {
    ...finding,
    isExcused: exposed.length === 0 && !(isUntouched && reached.length === 0),
    exposed: exposed.map(({ path }) => workspace.current.name(path)),
  };
}
