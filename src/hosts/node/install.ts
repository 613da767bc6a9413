// Gives Node a set of hooks, in the way that suits its version.
import Module, { type LoadHook, type ResolveHook } from "node:module";
import { reportUncaughtPlainly } from "./errors.js";

interface Hooks {
  resolve?: ResolveHook;
  load: LoadHook;
}

const { registerHooks } = Module as unknown as { registerHooks(hooks: Hooks): void };
const [major, minor, patch] = process.versions.node.split(".").map(Number);

/** Whether this Node has the major version `line`, and is at least that release of it. */
export function isInLineFrom(line: number, firstMinor: number, firstPatch = 0): boolean {
  return major === line && (minor - firstMinor || patch - firstPatch) >= 0;
}

// Hooks on the main thread start faster and also serve `require` of an ES module, and Node 26
// deprecates the other kind. In earlier releases they break the `require` of imported CommonJS.
export const hasSoundSyncHooks: boolean = major >= 26 || isInLineFrom(22, 24);

/** `file` is the module in this folder that exports the same `hooks`, for a thread of their own. */
export function install(hooks: Hooks, file: string, isSync = hasSoundSyncHooks): void {
  process.setSourceMapsEnabled(true);
  reportUncaughtPlainly();
  if (isSync) registerHooks(hooks);
  else Module.register(file, import.meta.url);
}
