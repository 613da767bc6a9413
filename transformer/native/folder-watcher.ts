// Wakes `--watch` when the file system reports an event near the build's inputs. An event is only a
// hint: `BuildInputs` compares the files to find out whether one has changed.
import { watch, type FSWatcher } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { BuildInputs } from "./build-inputs.js";

/** Events must stop for this long: an editor saves in several steps, and a checkout changes many files. */
const DEBOUNCE_MS = 50;
/** The longest wait for events to stop. Also the polling interval, where a folder cannot be watched. */
const MAX_WAIT_MS = 500;

export interface FolderWatcher {
  /** Resolves when the inputs should be compared again. */
  activity: Promise<void>;
  close(): void;
}

/** Watches folders, since a watcher on a file is lost when an editor saves by renaming over it. */
export function watchFoldersOf(inputs: BuildInputs): FolderWatcher {
  const watchers: FSWatcher[] = [];
  let debounce: NodeJS.Timeout | undefined;
  let deadline: NodeJS.Timeout | undefined;
  const activity = new Promise<void>((wake) => {
    const setDeadline = (): void => void (deadline ??= setTimeout(wake, MAX_WAIT_MS));
    for (const [folder, names] of namesByFolder(inputs)) {
      const onEvent = (_: string, name: string | null): void => {
        if (names && name && !names.has(name.toLowerCase())) return;
        clearTimeout(debounce);
        debounce = setTimeout(wake, DEBOUNCE_MS);
        setDeadline();
      };
      try {
        watchers.push(watch(folder, onEvent).on("error", setDeadline));
      } catch (error) {
        // A missing folder needs no polling: the watcher of its parent reports its creation.
        const { code } = error as NodeJS.ErrnoException;
        if (code !== "ENOENT" && code !== "ENOTDIR") setDeadline();
      }
    }
  });
  const close = (): void => {
    for (const watcher of watchers) watcher.close();
    for (const timer of [debounce, deadline]) clearTimeout(timer);
  };
  return { activity, close };
}

/** Every ancestor folder of an input, with the names in it that matter. Undefined stands for all. */
function namesByFolder(inputs: BuildInputs): Map<string, Set<string> | undefined> {
  const folders = new Map<string, Set<string> | undefined>();
  const add = (path: string): void => {
    const folder = dirname(path);
    if (folder === path) return;
    if (!folders.has(folder)) add(folder);
    // In lower case, since on some file systems an import may differ from the file's name in case.
    folders.set(folder, (folders.get(folder) ?? new Set()).add(basename(path).toLowerCase()));
  };
  for (const path of inputs.pathsToWatch()) add(resolve(path));
  for (const folder of inputs.listedFolders) folders.set(resolve(folder), undefined);
  return folders;
}
