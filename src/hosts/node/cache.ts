// Keeps what was compiled on the disk, for the next run. Whatever goes wrong here costs only time.
import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { cached } from "../../../transformer/project/files.js";
import { versionOfPackage } from "../../../transformer/project/packages.js";
import { ownTypeScript } from "../../../transformer/project/typescript.js";
import { ownVersion } from "../../../transformer/project/version.js";

/** The entries are spread over 16 folders, so that a run that writes one measures only its folder. */
const FOLDER_BYTES = 8 * 2 ** 20;
/** What the smallest file takes up on a disk. */
const BLOCK_BYTES = 4096;

let opened: { folder: string | undefined; versions: string } | undefined;

/** The result of `compute`, which must be JSON and depend on nothing but `inputs` and our compilers. */
export function cachedOnDisk<Value>(inputs: unknown[], compute: () => Value): Value {
  opened ??= { folder: attempt(open), versions: ownVersion() + versionOfPackage(ownTypeScript()) };
  if (!opened.folder) return compute();
  const key = hash(JSON.stringify([opened.versions, inputs]));
  const folder = join(opened.folder, key[0]);
  const path = join(folder, key);

  // The checksum also shows an entry that another run has only half written.
  const entry = attempt(() => readFileSync(path, "utf8"));
  const json = entry?.slice(key.length);
  if (json && entry!.startsWith(hash(key + json))) return JSON.parse(json) as Value;

  const value = compute();
  attempt(() => {
    const json = JSON.stringify(value);
    makeRoom(folder);
    if (json.length < FOLDER_BYTES / 2) writeFileSync(path, hash(key + json) + json);
  });
  return value;
}

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

function attempt<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

/** Undefined if the cache is off, or if anyone else could read it or put code into it. */
function open(): string | undefined {
  const { FNDECO_DISABLE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (FNDECO_DISABLE_CACHE) return undefined;
  const given = [XDG_CACHE_HOME, LOCALAPPDATA].find((each) => each && isAbsolute(each));
  const folder = join(given ?? join(homedir(), ".cache"), "fndeco-run");
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = lstatSync(folder);
  // Windows has no such numbers, and keeps a user's folders private by itself.
  return !process.geteuid || (uid === process.geteuid() && !(mode & 0o077)) ? folder : undefined;
}

/** Removes the oldest entries of a folder that is over its size, once in each run. */
const makeRoom = cached((folder): void => {
  mkdirSync(folder, { recursive: true });
  const entries = readdirSync(folder).flatMap((name) => {
    const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
    return stats ? [{ name, stats }] : [];
  });
  let bytes = 0;
  for (const { name, stats } of entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    bytes += Math.max(stats.size, BLOCK_BYTES);
    if (bytes > FOLDER_BYTES) rmSync(join(folder, name), { force: true });
  }
});
