// What fndeco must know of tsx, to work beside it.
import { createRequire } from "node:module";
import { hasSoundSyncHooks, isInLineFrom } from "./install.js";

// The command `tsx` starts Node with the path of its loader.
const TSX_FLAG =
  /(?:^|\s)--(?:import|loader|require)[=\s]+"?tsx(?:\/esm)?"?(?:\s|$)|[\\/]tsx[\\/]dist[\\/](?:loader|esm[\\/]index)\.mjs/;
const TSX_FILE = /[\\/]tsx[\\/]dist[\\/]cjs[\\/]index\.cjs$/;

export function isTsxLoaded(): boolean {
  if (TSX_FLAG.test([process.env.NODE_OPTIONS, ...process.execArgv].join(" "))) return true;
  // A test runner imports it by itself. `tsx/cjs` alone leaves the ES modules to us.
  const files = Object.keys(createRequire(import.meta.url).cache);
  return (hasHooksThread() || tsxHasSyncHooks()) && files.some((file) => TSX_FILE.test(file));
}

/** Ours must be on the thread of tsx's. These are the releases in which tsx 4.23 stays on the main one. */
export function tsxHasSyncHooks(): boolean {
  const canBeSync =
    hasSoundSyncHooks || isInLineFrom(22, 22, 3) || isInLineFrom(24, 11, 1) || isInLineFrom(25, 1);
  return canBeSync && !hasHooksThread();
}

/** Node loads this part of itself for `module.register`, which an older tsx calls on every Node. */
function hasHooksThread(): boolean {
  const { moduleLoadList = [] } = process as { moduleLoadList?: string[] };
  return moduleLoadList.includes("NativeModule internal/modules/esm/hooks");
}
