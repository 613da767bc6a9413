import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import type { Compiler, NormalModule } from "webpack";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { ownVersion } from "../../../transformer/project/version.js";
import { auditFile } from "./audit.js";
import { checkHost } from "./host-version.js";
import { filePathOf } from "./module-id.js";
import { DEPENDENCY_SCRIPT, type Settings } from "./options.js";

const NAME = "fndeco";

/** By custom, a rule serves these as the file's text or address. Where none does, the audit fails. */
const AS_WRITTEN = /[?&](?:raw|url)(?:&|$)/;

export interface LoaderEntry<Options extends object = object> {
  loader: string;
  options: Options;
}

export function webpackPlugin(
  settings: Settings,
  loader: LoaderEntry = ownLoader(settings),
): { apply(compiler: Compiler): void } {
  return {
    apply(compiler) {
      checkVersion(compiler);
      addLoader(compiler, settings, loader);
      auditModules(compiler);
    },
  };
}

function checkVersion({
  webpack,
}: {
  webpack?: { version: string; rspackVersion?: string };
}): void {
  if (webpack?.rspackVersion) checkHost("Rspack", webpack.rspackVersion);
  else checkHost("webpack", webpack?.version);
}

function ownLoader({ preserve, form }: Settings): LoaderEntry {
  const loader = fileURLToPath(new URL("webpack-loader.js", import.meta.url));
  return { loader, options: { preserve, form } };
}

function addLoader(
  compiler: Compiler,
  { hasInclude, includes }: Settings,
  entry: LoaderEntry,
): void {
  const optionsHash = createHash("sha256").update(JSON.stringify(entry.options)).digest("hex");
  // After the other plugins have added their rules: of the "pre" loaders, the last runs first.
  compiler.hooks.afterEnvironment.tap(NAME, () => {
    compiler.options.module.rules.push({
      enforce: "pre",
      test: SOURCE_FILE,
      exclude: hasInclude ? undefined : DEPENDENCY_SCRIPT,
      include: includes,
      resourceQuery: { not: [AS_WRITTEN] },
      // A persistent cache knows the options only by this name.
      use: { ...entry, ident: `${NAME}-${ownVersion()}-${optionsHash.slice(0, 8)}` },
    });
  });
}

/** A request that starts with `!!` skips our loader, and another loader may read the disk itself. */
function auditModules(compiler: Compiler): void {
  const cleared = new Map<string, Set<string>>();
  compiler.hooks.watchRun.tap(NAME, ({ modifiedFiles = [] }) => {
    for (const path of modifiedFiles) cleared.delete(path);
  });
  compiler.hooks.run.tap(NAME, () => cleared.clear());

  compiler.hooks.compilation.tap(NAME, (compilation) => {
    compilation.hooks.finishModules.tapPromise(NAME, async (modules) => {
      for (const module of [...modules] as NormalModule[]) {
        if (module.type.startsWith("asset")) continue;
        // Without a loader, the bundler's own parser has rejected the syntax. Early Rspack lists none.
        const mayBeDropped = module.resource && module.loaders?.length !== 0;
        const path = mayBeDropped ? filePathOf(module.resource) : undefined;
        if (path === undefined || cleared.get(path)?.has(module.identifier())) continue;
        const output = (): string => module.originalSource()?.source().toString() ?? "";
        const error = module.error ? undefined : await auditFile(path, output);
        if (error) compilation.errors.push(new compiler.webpack.WebpackError(error.message));
        else cleared.set(path, (cleared.get(path) ?? new Set<string>()).add(module.identifier()));
      }
    });
  });
}
