// tsx reads CommonJS from the disk itself, whatever an earlier hook has loaded, and has no plugins
// (tsx 4.23, dist/register-*.cjs). So `fs` gives it the rewritten text. Should tsx come to read in
// another way, its esbuild rejects the decorators.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { fileURLToPath } from "node:url";

type Read = (file: unknown, options?: unknown) => unknown;

const texts = new Map<string, string>();
let unpatch: (() => void) | undefined;

/** Makes `fs` give `text` for the file. Call the result to undo that, before the file runs. */
export function standIn(path: string, text: string): () => void {
  texts.set(path, text);
  unpatch ??= patch();
  return () => {
    if (!texts.delete(path) || texts.size > 0) return;
    unpatch?.();
    unpatch = undefined;
  };
}

function patch(): () => void {
  const { readFileSync } = fs;
  const { readFile } = fs.promises;
  const install = (sync: unknown, promised: unknown): void => {
    Object.assign(fs, { readFileSync: sync });
    Object.assign(fs.promises, { readFile: promised });
    syncBuiltinESMExports();
  };
  const promised = serving(readFile as Read);
  install(serving(readFileSync as Read), async (...args: Parameters<Read>) => promised(...args));
  return () => install(readFileSync, readFile);
}

function serving(read: Read): Read {
  return (file, options) => {
    const path = file instanceof URL ? fileURLToPath(file) : file;
    return (options === "utf8" ? texts.get(path as string) : undefined) ?? read(file, options);
  };
}
