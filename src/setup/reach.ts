// Which files a tool reads, for the tools whose only cure is to keep decorated files from them.
import { existsSync } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import { isWithin } from "../../transformer/project/files.js";
import type { Command } from "./commands.js";
import type { Project } from "./project.js";
import { stringsIn } from "./strings.js";
import { isExcludedBy } from "./tree.js";

/**
 * Whether a script gives the file to one of the programs. A command that names no path, and an
 * editor where there is no command, reads every file of the package.
 */
export function isGivenTo(project: Project, programs: string[], path: string): boolean {
  const commands = project.runs(...programs);
  if (commands.length === 0) return isWithin(project.folder, path);
  return commands.some((command) => isGivenBy(project, command, path));
}

export function isGivenBy(project: Project, { args, folder }: Command, path: string): boolean {
  const targets = args
    .filter(
      (arg, at) =>
        !/^[-!]/.test(arg) &&
        !/^(?:-c|--config\S*|--ignore-\S+|--plugin)$/.test(args[at - 1] ?? ""),
    )
    .map((arg) => project.name(join(folder, arg)))
    .filter((name) => picomatch.scan(name).isGlob || existsSync(project.path(name)));
  return (targets.length > 0 ? targets : [folder]).some(
    (name) =>
      isWithin(project.path(name), path) ||
      (name !== "" && picomatch.isMatch(project.name(path), name)),
  );
}

/** Whether a file such as .prettierignore, or further rules in its form, leave the file out. */
export function isListedIn(
  project: Project,
  file: string,
  path: string,
  more: unknown = [],
): boolean {
  const rules = [project.read(file), ...stringsIn(more)].join("\n");
  return isExcludedBy(rules, project.folder, path);
}

/** The files and folders of the workspace that a config's globs name, from the config's folder. */
export function matching(project: Project, folder: string, globs: string[]): string[] {
  const plain = (glob: string): string =>
    project.name(join(folder, glob.replace(/^!?(?:<rootDir>\/?)?/, "")));
  const [wanted, unwanted] = [false, true].map((isNegated) =>
    globs.filter((glob) => glob.startsWith("!") === isNegated).map(plain),
  );
  const names = project.workspace.tree.files.flatMap((path) => {
    const parts = project.name(path).split("/");
    return parts.map((_, at) => parts.slice(0, at + 1).join("/"));
  });
  const matches = (list: string[]) => picomatch(list.filter(Boolean));
  const [isWanted, isUnwanted] = [matches(wanted), matches(unwanted)];
  return [...new Set(names)].filter((name) => isWanted(name) && !isUnwanted(name));
}
