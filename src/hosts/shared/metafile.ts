import { resolve } from "node:path";
import type { BuildOptions } from "esbuild";
import { realPathOf } from "../../../transformer/project/files.js";

/** Makes the paths in esbuild's metafile absolute. They start at the real working directory. */
export function metafilePaths({ absWorkingDir }: BuildOptions): (path: string) => string {
  const base = realPathOf(absWorkingDir || process.cwd());
  return (path) => resolve(base, path);
}
