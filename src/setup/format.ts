// Formats the edited files with the project's own formatter, so that its format check still passes.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import type Prettier from "prettier";
import { findPackage, scriptOfCommand } from "../../transformer/project/packages.js";
import type { Change } from "./changes.js";
import type { Project } from "./project.js";
import type { Workspace } from "./workspace.js";

/** Gives undefined where the formatter leaves the file out, or fails on it. */
type Formatter = (text: string) => string | undefined | Promise<string | undefined>;

/** The package, its command, and the arguments with which that formats standard input. */
const COMMANDS = [
  ["@biomejs/biome", "biome", "check", "--write", "--linter-enabled=false", "--stdin-file-path"],
  ["oxfmt", "oxfmt", "--stdin-filepath"],
];

export async function formatted(workspace: Workspace, change: Change): Promise<Change> {
  const { path, before, after } = change;
  const project = workspace.packageOf(path) ?? workspace.root;
  for (const format of formattersOf(project, path)) {
    // A file that was not clean would get changes that are none of ours.
    const wasClean = before === "" || (await format(before)) === before;
    const result = wasClean && (await format(after));
    if (result) return { ...change, after: result };
  }
  return change;
}

function formattersOf(project: Project, path: string): Formatter[] {
  const folderOf = (name: string): string | undefined =>
    [project, project.workspace.root].some(
      (each) => each.dependsOn(name) || each.runs(name).length > 0,
    )
      ? findPackage(name, project.folder)
      : undefined;
  const prettier = folderOf("prettier");
  const commands = COMMANDS.flatMap(([name, command, ...args]): Formatter[] => {
    const folder = folderOf(name);
    const script = folder && scriptOfCommand(folder, command);
    return script ? [(text) => throughCommand(project, [script, ...args, path], text)] : [];
  });
  return prettier ? [...commands, (text) => throughPrettier(project, path, text)] : commands;
}

function throughCommand({ folder }: Project, args: string[], input: string): string | undefined {
  const { status, stdout } = spawnSync(process.execPath, args, {
    cwd: folder,
    input,
    encoding: "utf8",
  });
  return status === 0 ? stdout : undefined;
}

async function throughPrettier(
  project: Project,
  filepath: string,
  text: string,
): Promise<string | undefined> {
  const folder = process.cwd();
  // Prettier finds its plugins from the working folder, which for a script is the package's.
  process.chdir(project.folder);
  try {
    const prettier = createRequire(join(project.folder, "package.json"))(
      "prettier",
    ) as typeof Prettier;
    for (const { folder } of new Set([project, project.workspace.root])) {
      const ignorePath = join(folder, ".prettierignore");
      if ((await prettier.getFileInfo(filepath, { ignorePath })).ignored) return undefined;
    }
    const options = await prettier.resolveConfig(filepath, { editorconfig: true });
    return await prettier.format(text, { ...options, filepath });
  } catch {
    // It has no parser for the file, or its own set-up is broken. The edit is right without it.
    return undefined;
  } finally {
    process.chdir(folder);
  }
}
