// esbuild itself rejects a decorated function. So if a build succeeds with one that we never
// compiled, another plugin loaded that file, and may have dropped the decorators.
import { rmSync } from "node:fs";
import type { BuildOptions, PartialMessage, PluginBuild } from "esbuild";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import { auditOfOthers } from "./audit.js";
import { esbuildMessage, scriptLoaderOf } from "./esbuild-plugin.js";
import { metafilePaths } from "./metafile.js";

/** Shared by the instances of the plugin in one build. */
const compiledFiles = new WeakMap<BuildOptions, Set<string>>();

export function auditEsbuild(build: PluginBuild): Set<string> {
  const options = build.initialOptions;
  const shared = compiledFiles.get(options);
  if (shared) return shared;
  const compiled = new Set<string>();
  if (options.plugins?.every(({ name }) => name === "fndeco")) return compiled;
  compiledFiles.set(options, compiled);

  // Only the metafile tells which files other plugins loaded.
  options.metafile = true;
  const absolute = metafilePaths(options);
  build.onStart(() => compiled.clear());
  build.onEnd(async ({ metafile, errors: failures }) => {
    if (!metafile || failures.length > 0) return undefined;
    const errors: PartialMessage[] = [];
    const auditUnlessCompiled = auditOfOthers(compiled);
    for (const [input, details] of Object.entries(metafile.inputs)) {
      const path = absolute(input.replace(/(?<=\.\w+)[?#][^\\/]*$/, ""));
      const isScript = SOURCE_FILE.test(path) && !details.with && scriptLoaderOf(path, options);
      const error = isScript && (await auditUnlessCompiled(path));
      if (error) errors.push(esbuildMessage(error, readIfPresent(path) ?? ""));
    }
    // By now esbuild has written the undecorated code, which it never does for a failed build.
    if (errors.length > 0 && options.write !== false && (options.outdir || options.outfile)) {
      for (const output of Object.keys(metafile.outputs)) rmSync(absolute(output), { force: true });
    }
    return { errors };
  });
  return compiled;
}
