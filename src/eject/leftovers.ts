// What still needs fndeco once the decorators are gone.
import { statSync } from "node:fs";
import { readText } from "../setup/tree.js";
import type { Workspace } from "../setup/workspace.js";

/** No config is larger. */
const MOST_BYTES = 200_000;
const PROSE_OR_GENERATED =
  /\.(?:mdx?|map|tsbuildinfo|log|lockb?)$|-lock\.\w+$|shrinkwrap\.json$|\.pnp\./;
/** An entry that only lists the package, in a manifest or a catalog. */
const DEPENDENCY = /:\d+: (?:"\w+": *\{ *)?["']?fndeco["']? *:[^,]*,?$/;
const RUNTIME = /["']fndeco\/runtime/;

export interface Leftovers {
  /** Each line that names fndeco, after its file and number. The dependency counts only if it can go. */
  entries: string[];
  /** The files that import the optional decorators, which work as plain functions too. */
  runtimeUsers: string[];
}

/** A search by name finds what was set up by hand too, and the files of tools that we do not know. */
export function leftoversIn({ tree, current }: Workspace): Leftovers {
  const found: Leftovers = { entries: [], runtimeUsers: [] };
  for (const path of tree.files) {
    const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    const text = size > MOST_BYTES || PROSE_OR_GENERATED.test(path) ? "" : readText(path);
    if (!/fndeco/i.test(text) || text.includes("\0")) continue;
    const file = current.name(path);
    if (RUNTIME.test(text)) found.runtimeUsers.push(file);
    text.split(/\r\n?|\n/).forEach((line, index) => {
      if (!/fndeco/i.test(line) || RUNTIME.test(line)) return;
      found.entries.push(`${file}:${index + 1}: ${line.trim().slice(0, 200)}`);
    });
  }
  if (found.runtimeUsers.length === 0) return found;
  return { ...found, entries: found.entries.filter((entry) => !DEPENDENCY.test(entry)) };
}
