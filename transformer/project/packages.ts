// Finds the packages that are installed for a project.
import { realpathSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { isFile, realPathOf } from "./files.js";

/** What Yarn adds to `Module` under Plug'n'Play, where there is no node_modules. */
interface PlugAndPlay {
  findPnpApi?(from: string): {
    resolveToUnqualified(name: string, from: string): string | null;
  } | null;
}

/**
 * The folder of a package, as seen from the folder `from`. Unlike `require`, this ignores NODE_PATH,
 * where pnpm's launchers list fndeco's own dependencies.
 */
export function findPackage(name: string, from: string): string | undefined {
  return findThroughYarn(name, join(from, "/")) ?? findInNodeModules(name, from);
}

export function versionOfPackage(folder: string): string {
  const manifest = join(folder, "package.json");
  return (createRequire(manifest)(manifest) as { version: string }).version;
}

/** For a tool that tells its plugins no version: that of the copy nearest to the running script. */
export function runningVersionOf(name: string): string | undefined {
  const folder = findPackage(name, dirname(realPathOf(process.argv[1] ?? ".")));
  return folder && versionOfPackage(folder);
}

function findThroughYarn(name: string, from: string): string | undefined {
  const yarn = (Module as PlugAndPlay).findPnpApi?.(from);
  try {
    const manifest = yarn?.resolveToUnqualified(`${name}/package.json`, from);
    return manifest ? dirname(manifest) : undefined;
  } catch {
    // The project does not depend on it.
    return undefined;
  }
}

function findInNodeModules(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (isFile(join(folder, "package.json"))) return realpathSync(folder);
  return dirname(from) === from ? undefined : findInNodeModules(name, dirname(from));
}
