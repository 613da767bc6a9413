// Finds the packages that are installed for a project.
import { readFileSync, realpathSync } from "node:fs";
import Module from "node:module";
import { basename, dirname, join } from "node:path";
import { isFile, realPathOf } from "./files.js";

export interface Manifest {
  name?: string;
  version?: string;
  bin?: string | Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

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
  return manifestOf(folder).version ?? "0.0.0";
}

/** Empty where the folder has no readable package.json. */
export function manifestOf(folder: string): Manifest {
  try {
    const text = readFileSync(join(folder, "package.json"), "utf8");
    return (JSON.parse(text.replace(/^\uFEFF/, "")) as Manifest | null) ?? {};
  } catch {
    return {};
  }
}

/** The path of the script that a package gives for a command. */
export function scriptOfCommand(folder: string, command: string): string | undefined {
  const { name = "", bin } = manifestOf(folder);
  const scripts = typeof bin === "string" ? { [basename(name)]: bin } : bin;
  return scripts?.[command] && join(folder, scripts[command]);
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
