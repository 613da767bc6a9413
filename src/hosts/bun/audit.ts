// Bun itself rejects a decorated function. So if a build succeeds with one that we never
// compiled, another plugin loaded that file, and may have dropped the decorators.
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { auditOfOthers } from "../shared/audit.js";
import type { Builder } from "./types.js";

/** Shared by the instances of the plugin in one build. */
const handledFiles = new WeakMap<object, Set<string>>();

/** Returns the set to which the paths that need no audit are to be added. */
export function auditBuild(build: Builder, config: NonNullable<Builder["config"]>): Set<string> {
  const shared = handledFiles.get(config);
  if (shared) return shared;
  const handled = new Set<string>();
  if (config.plugins?.every(({ name }) => name === "fndeco")) return handled;
  handledFiles.set(config, handled);

  // Only the metafile tells which files other plugins loaded.
  config.metafile ||= true;
  build.onEnd(async ({ success, metafile, outputs }) => {
    handledFiles.delete(config);
    if (!success || !metafile) return;
    const auditUnlessHandled = auditOfOthers(handled);
    for (const path of Object.keys(metafile.inputs).map((input) => resolve(input))) {
      const error = SOURCE_FILE.test(path) && (await auditUnlessHandled(path));
      if (!error) continue;
      // By now Bun has written the undecorated code.
      const written = config.outdir || config.compile ? outputs : [];
      for (const output of written) rmSync(output.path, { force: true });
      throw error;
    }
  });
  return handled;
}
