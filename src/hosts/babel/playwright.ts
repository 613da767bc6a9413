// Playwright Test reads no Babel config. It takes one plugin from two environment variables
// (playwright 1.66, lib/common/index.js). Should they go, its parser rejects a decorated function.
import Module from "node:module";
import { delimiter } from "node:path";
import { runningVersionOf } from "../../../transformer/project/packages.js";
import { isAtLeast } from "../../../transformer/project/tested-versions.js";
import { warnOnce } from "../../../transformer/project/warn.js";

export function addToPlaywright(plugin: string): void {
  const present = process.env.PW_TEST_SOURCE_TRANSFORM;
  // A worker inherits the variables.
  if (present === plugin) return;
  if (present) {
    warnOnce(
      "Playwright Test takes one Babel plugin, and PW_TEST_SOURCE_TRANSFORM names another, so " +
        "it will reject decorated functions. Unset that variable.",
    );
    return;
  }
  // The scope is a list of path prefixes, and an empty prefix matches every file.
  const variables = { PW_TEST_SOURCE_TRANSFORM: plugin, PW_TEST_SOURCE_TRANSFORM_SCOPE: delimiter };
  Object.assign(process.env, variables);
  if (!compilesOnHooksThread()) return;
  // That thread copied the environment before the config ran.
  const hooks = "export const initialize = (data) => void Object.assign(process.env, data);";
  Module.register(`data:text/javascript,${hooks}`, { data: variables });
}

/** Whether Playwright compiles ES modules on Node's thread for import hooks. */
function compilesOnHooksThread(): boolean {
  if (process.env.PW_DISABLE_TS_ESM || process.versions.bun) return false;
  if (!("registerHooks" in Module) || process.env.PLAYWRIGHT_FORCE_ASYNC_LOADER) return true;
  const version = runningVersionOf("playwright");
  return version !== undefined && !isAtLeast(version, "1.61");
}
