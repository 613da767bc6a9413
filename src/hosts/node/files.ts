import { fileURLToPath } from "node:url";
import { isWithin } from "../../../transformer/project/files.js";

const OWN_CODE = fileURLToPath(new URL("../../../", import.meta.url));

/** fndeco counts too where it is linked, or its own imports would come back to it. */
export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path) || isWithin(OWN_CODE, path);
}

/** Whether Node needs a compiler for the file even where it has no decorator. */
export function needsCompiler(path: string): boolean {
  return /\.(?:[cm]?ts|[jt]sx)$/i.test(path);
}

/** Synchronous hooks also see `require`, which has hooks of its own. */
export function isRequire({ conditions }: { conditions?: Iterable<string> }): boolean {
  return [...(conditions ?? [])].includes("require");
}
