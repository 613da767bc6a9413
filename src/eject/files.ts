// Finds the files to eject from, and reads their scripts.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { mayNeedScripts, scriptsOf } from "../../transformer/project/component-scripts.js";
import { isFile, isWithin, realPathOf } from "../../transformer/project/files.js";
import { errorInComponent, sourceOf } from "../../transformer/project/scan-component.js";
import { mayNeedTransform } from "../../transformer/syntax/required.js";
import { FndecoError } from "../../transformer/text/error.js";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { UsageError } from "../../transformer/text/usage-error.js";
import type { Change } from "../setup/changes.js";
import { holdsScripts } from "../setup/decorated.js";
import { decode } from "../setup/encoding.js";
import { CannotEdit } from "../setup/need.js";
import type { Workspace } from "../setup/workspace.js";
import { Script } from "./script.js";

export type ReadFile = Omit<Change, "after">;

/** Without names, all of the package's that Git does not ignore. Each path is a real one. */
export function pathsOf({ current, tree }: Workspace, names: string[]): string[] {
  const paths = (names.length > 0 ? names : [current.folder]).flatMap((name) => {
    const [path, quoted] = [realPathOf(resolve(name)), JSON.stringify(name)];
    if (!existsSync(path)) throw new UsageError(`cannot find ${quoted}.`);
    if (!isWithin(current.folder, path)) throw new UsageError(`${quoted} is outside this package.`);
    if (isFile(path) && !holdsScripts(path)) {
      throw new UsageError(`${quoted} is neither TypeScript, JavaScript nor a component.`);
    }
    // A rule such as `dist/` matches only what is inside a folder.
    if (tree.isIgnored(isFile(path) ? path : join(path, "any")))
      throw new UsageError(`${quoted} is generated, or ignored by Git.`);
    return tree.files.filter((each) => isWithin(path, each) && holdsScripts(each));
  });
  return [...new Set(paths.map(realPathOf))];
}

export function readFile({ current }: Workspace, path: string): ReadFile {
  const original = readFileSync(path);
  return { path, file: current.name(path), original, before: decode(original).text };
}

/** Those that may have work for us. Throws a `FndecoError` for a refusal, or `CannotEdit`. */
export function scriptsIn({ path, before: text }: ReadFile): Script[] {
  if (SOURCE_FILE.test(path)) {
    return mayNeedTransform(text) ? [new Script({ text, fileName: path }, path, 0)] : [];
  }
  const found = scriptsOf(text, path);
  const seemsDecorated = /^\s*@[\w(][^{]*?\b(?:function|const)\b|["']fndeco\/required/m.test(text);
  if (found.length === 0 && mayNeedScripts(text, path) && seemsDecorated) {
    throw new CannotEdit("its framework's compiler, which finds its scripts, is not installed");
  }
  return found.map((each, index) => {
    try {
      return new Script(sourceOf(text, `${path}.${index}`, each), path, each.start);
    } catch (error) {
      throw error instanceof FndecoError ? errorInComponent(error, text, path, each) : error;
    }
  });
}
