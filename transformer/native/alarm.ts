// Says when it is worth looking at the inputs again. Whether any has changed is for them to say.
import { watch, type FSWatcher } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { Inputs } from "./inputs.js";

/** An editor saves in several steps, and a checkout changes many files. */
const QUIET_MS = 50;
/** The longest wait for quiet, and the pace of looking where the system gives no more watchers. */
const POLL_MS = 500;

export interface Alarm {
  rung: Promise<void>;
  close(): void;
}

/** Watches folders, not files, since a file that is saved by rename is another file. */
export function setAlarm(inputs: Inputs): Alarm {
  const watchers: FSWatcher[] = [];
  let quiet: NodeJS.Timeout | undefined;
  let latest: NodeJS.Timeout | undefined;
  const rung = new Promise<void>((ring) => {
    const ringLater = (): void => void (latest ??= setTimeout(ring, POLL_MS));
    for (const [folder, names] of namesByFolder(inputs)) {
      const hear = (_: string, name: string | null): void => {
        if (names && name && !names.has(name.toLowerCase())) return;
        clearTimeout(quiet);
        quiet = setTimeout(ring, QUIET_MS);
        ringLater();
      };
      try {
        watchers.push(watch(folder, hear).on("error", ringLater));
      } catch (error) {
        // The folder above a missing one hears of its coming.
        const { code } = error as NodeJS.ErrnoException;
        if (code !== "ENOENT" && code !== "ENOTDIR") ringLater();
      }
    }
  });
  const close = (): void => {
    for (const watcher of watchers) watcher.close();
    for (const timer of [quiet, latest]) clearTimeout(timer);
  };
  return { rung, close };
}

/** Every folder on the way to an input, with the names in it that matter. Undefined stands for all. */
function namesByFolder(inputs: Inputs): Map<string, Set<string> | undefined> {
  const folders = new Map<string, Set<string> | undefined>();
  const add = (path: string): void => {
    const folder = dirname(path);
    if (folder === path) return;
    if (!folders.has(folder)) add(folder);
    // In lower case, for the file systems on which an import may spell a name otherwise.
    folders.set(folder, (folders.get(folder) ?? new Set()).add(basename(path).toLowerCase()));
  };
  for (const path of inputs.paths()) add(resolve(path));
  for (const folder of inputs.listed) folders.set(resolve(folder), undefined);
  return folders;
}
