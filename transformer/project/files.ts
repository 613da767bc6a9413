import { readdirSync, realpathSync, statSync, type Dirent } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/** Equal for all spellings of a path, such as `C:\a` and `c:/a`. For comparing, never for showing. */
export function pathKey(path: string): string {
  return IGNORES_CASE ? resolve(path).toLowerCase() : resolve(path);
}

/** Whether `path` is `folder`, or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(pathKey(folder), pathKey(path));
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A part of the path is a file, or the path is no valid one.
    return false;
  }
}

/** Empty for a folder that cannot be listed. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The first of `names` in the nearest folder that has one, from `folder` up to its package. */
export function findUpwards(folder: string, names: readonly string[]): string | undefined {
  const found = names.map((name) => join(folder, name)).find(isFile);
  const parent = dirname(folder);
  if (found || parent === folder || /[\\/]node_modules$/.test(parent)) return found;
  return findUpwards(parent, names);
}

/** Computes the value for each key once. */
export function cached<Value>(compute: (key: string) => Value): (key: string) => Value {
  const values = new Map<string, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key)!;
  };
}

/** `path` without symbolic links, or as it is if no such file exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}
