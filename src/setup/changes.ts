// Shows and writes the edits of `init`.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { structuredPatch } from "diff";
import { UsageError } from "../../transformer/text/usage-error.js";
import { decode } from "./encoding.js";
import type { Project } from "./project.js";
import { readBytes, type Change } from "./survey.js";

export function diffOf({ file, original, before, after }: Change): string[] {
  const plain = (text: string) => text.replace(/\r\n?/g, "\n");
  const { hunks } = structuredPatch(file, file, plain(before), plain(after), "", "", {
    context: 2,
  });
  return [
    `--- ${original ? file : "/dev/null"}`,
    `+++ ${file}`,
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${oldLines && oldStart},${oldLines} +${newStart},${newLines} @@`,
      ...lines,
    ]),
  ];
}

export function write(project: Project, changes: Change[]): void {
  // The question can have waited for a long time.
  for (const { file, original } of changes) {
    if (readBytes(project.path(file))?.toString("hex") !== original?.toString("hex")) {
      throw new UsageError(
        `${file} has changed meanwhile, so nothing was written. Run init again.`,
      );
    }
  }
  for (const { file, original, after } of changes) {
    try {
      mkdirSync(dirname(project.path(file)), { recursive: true });
      writeFileSync(project.path(file), original ? decode(original).encode(after) : after);
    } catch (error) {
      const reason = (error as Error).message;
      throw new UsageError(`cannot write ${file} (${reason}). Run init again for what is left.`);
    }
  }
}

export function changesDependencies({ file, before, after }: Change): boolean {
  const dependenciesIn = (text: string) => text.match(/"\w*dependencies"\s*:\s*{[^}]*}/gi)?.join();
  return file === "package.json" && dependenciesIn(before) !== dependenciesIn(after);
}
