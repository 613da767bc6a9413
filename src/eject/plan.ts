// Works out what `fndeco eject` writes, what it leaves, and what the user should look at.
import { compilerOptionsFor } from "../../transformer/project/tsconfig.js";
import { append } from "../../transformer/syntax/name-uses.js";
import { FndecoError } from "../../transformer/text/error.js";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { Lines } from "../../transformer/text/lines.js";
import { checkWritable, type Change } from "../setup/changes.js";
import { formatted } from "../setup/format.js";
import { CannotEdit } from "../setup/need.js";
import type { Workspace } from "../setup/workspace.js";
import { findObstacles } from "./choose.js";
import { readFile, scriptsIn, type ReadFile } from "./files.js";
import type { AnyFunction, Script } from "./script.js";
import { Trial } from "./trial.js";

/** Each string starts with the file, the line and the column. */
export interface Plan {
  changes: Change[];
  /** How many functions the changes eject. */
  count: number;
  /** What stays decorated, and why: at its place before the changes, and after them. */
  left: { before: string; after: string }[];
  /** The functions that reach their decorators without the name that they had. */
  nameless: string[];
  /** Those whose name a decorator could reach in a way that we cannot follow. */
  reachable: string[];
}

interface Target extends ReadFile {
  scripts: Script[];
}

export async function planFor(workspace: Workspace, paths: string[]): Promise<Plan> {
  const plan: Plan = { changes: [], count: 0, left: [], nameless: [], reachable: [] };
  const byConfig = new Map<unknown, Target[]>();
  for (const path of paths) {
    const target = readTarget(workspace, path, plan);
    if (target) append(byConfig, compilerOptionsFor(path).configFilePath, target);
  }

  for (const targets of byConfig.values()) {
    const scripts = targets.flatMap((each) => each.scripts);
    const trial = new Trial(scripts, compilerOptionsFor(targets[0].path));
    const all = scripts.flatMap(({ functions }) => functions);
    const obstacles = findObstacles(trial, scripts);
    const ejected = new Set(all.filter((each) => !obstacles.has(each)));
    plan.count += ejected.size;
    for (const target of targets) {
      const change = await formattedSafely(workspace, trial, changeOf(target, ejected), ejected);
      describe(target, change, obstacles, plan);
      if (change.after !== change.before) plan.changes.push(change);
    }
  }
  return plan;
}

function readTarget(workspace: Workspace, path: string, { left }: Plan): Target | undefined {
  const leave = (text: string): void => {
    const line = `${workspace.current.name(path)}:${text}`;
    left.push({ before: line, after: line });
  };
  try {
    const file = readFile(workspace, path);
    const scripts = scriptsIn(file).filter(({ hasWork }) => hasWork);
    if (scripts.length === 0) return undefined;
    checkWritable(workspace, path, file.before);
    return { ...file, scripts };
  } catch (error) {
    if (error instanceof FndecoError) {
      leave(`${error.line}:${error.column}: The whole file. ${error.reason}`);
    } else if (error instanceof CannotEdit || (error instanceof Error && "syscall" in error)) {
      leave(` The whole file, because ${error.message}.`);
    } else throw error;
    return undefined;
  }
}

function describe(
  target: Target,
  change: Change,
  obstacles: Map<AnyFunction, string>,
  plan: Plan,
): void {
  const edited = { ...target, before: change.after };
  const placesAfter = [...placesIn({ ...edited, scripts: scriptsIn(edited) }).values()];
  const places = placesIn(target);
  for (const script of target.scripts) {
    for (const each of script.functions) {
      const place = places.get(each)!;
      const reason = obstacles.get(each);
      if (reason) {
        plan.left.push({
          before: `${place}. ${reason}`,
          after: `${placesAfter.shift()}. ${reason}`,
        });
        continue;
      }
      if (script.losesName(each)) plan.nameless.push(place);
      if (script.hasEarlyUses(each)) plan.reachable.push(place);
    }
  }
}

function placesIn({ file, before, scripts }: Target): Map<AnyFunction, string> {
  const lines = new Lines(before);
  const entries = scripts.flatMap(({ functions, offset, file: { text } }) =>
    functions.map((each) => {
      const { line, column } = lines.positionAt(offset + each.decorators[0].start);
      const { functionName: name } = each;
      const shown = typeof name === "string" ? name : text.slice(name.start, name.end);
      return [each, `${file}:${line + 1}:${column + 1}: ${shown || "(anonymous)"}`] as const;
    }),
  );
  return new Map(entries);
}

function changeOf({ scripts, ...file }: Target, ejected: Set<AnyFunction>): Change {
  const after = scripts.reduceRight(
    (text, script) =>
      text.slice(0, script.offset) +
      script.textWith(ejected) +
      text.slice(script.offset + script.file.text.length),
    file.before,
  );
  return { ...file, after };
}

/** A formatter may move code from under a comment that silences its error. Such a file stays unformatted. */
async function formattedSafely(
  workspace: Workspace,
  trial: Trial,
  change: Change,
  ejected: Set<AnyFunction>,
): Promise<Change> {
  const result = await formatted(workspace, change);
  const { path, after } = result;
  if (after === change.after || !/@ts-(?:expect-error|ignore)/.test(after)) return result;
  if (!SOURCE_FILE.test(path)) return change;
  const program = trial.programOf((script) =>
    script.path === path ? after : script.textWith(ejected),
  );
  return trial.newErrorsIn(program, [path]).length > 0 ? change : result;
}
