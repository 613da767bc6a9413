// The edits of `init` and `eject`: which files may be changed, and how a change is shown.
import { accessSync, constants, existsSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { structuredPatch } from "diff";
import { isWithin } from "../../transformer/project/files.js";
import { LeftToUser } from "./need.js";
import type { Line } from "./terminal.js";
import { PNPM_WORKSPACE, type Workspace } from "./workspace.js";

export interface Change {
  /** Absolute, and through no symbolic link. */
  path: string;
  /** The name to show. */
  file: string;
  /** The bytes on disk. A new file has none. */
  original?: Buffer;
  before: string;
  after: string;
}

const GENERATED_HEADER = /^\s*(?:\/[/*]|#).*(?:@generated|do not (?:edit|modify))/i;

export function readBytes(path: string): Buffer | undefined {
  return lstatSync(path, { throwIfNoEntry: false }) && readFileSync(path);
}

/** Where a write to the path would land. The file and its folders need not exist. */
export function targetOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(targetOf(dirname(path)), basename(path));
}

export function checkWritable(
  { root, current, tree }: Workspace,
  path: string,
  text: string,
): void {
  const target = targetOf(path);
  if (!isWithin(current.folder, target)) {
    const advice = isWithin(root.folder, target) ? ", so run init at the workspace's root" : "";
    throw new LeftToUser(`it is outside this package${advice}`);
  }
  if (tree.isIgnored(target) || GENERATED_HEADER.test(text)) {
    throw new LeftToUser("it is generated, or ignored by Git");
  }
  try {
    if (existsSync(target)) accessSync(target, constants.W_OK);
  } catch (error) {
    throw new LeftToUser((error as Error).message);
  }
}

export function diffOf({ file, original, before, after }: Change): Line[] {
  const plain = (text: string) => text.replace(/\r\n?/g, "\n");
  const { hunks } = structuredPatch(file, file, plain(before), plain(after), "", "", {
    context: 2,
  });
  return [
    { style: "bold", start: `--- ${original ? file : "/dev/null"}` },
    { style: "bold", start: `+++ ${file}` },
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }): Line[] => [
      {
        style: "cyan",
        start: `@@ -${oldLines && oldStart},${oldLines} +${newStart},${newLines} @@`,
      },
      ...lines.map((start): Line =>
        /^[+-]/.test(start) ? { style: start[0] === "+" ? "green" : "red", start } : start,
      ),
    ]),
  ];
}

export function changesDependencies({ path, before, after }: Change): boolean {
  const listsIn = (text: string) =>
    text.match(/"(?:\w*dependencies|catalogs?)"\s*:\s*{[^}]*}/gi)?.join();
  const name = basename(path);
  return name === PNPM_WORKSPACE || (name === "package.json" && listsIn(before) !== listsIn(after));
}
