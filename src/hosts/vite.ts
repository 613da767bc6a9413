import type { EnvironmentOptions, Plugin, ResolvedBuildOptions } from "vite";
import { settingsOf, type PluginOptions, type Settings } from "./shared/options.js";
import { auditHook, rollupPlugin, transformHook } from "./rollup-api/plugin.js";

export type { PluginOptions };

/** The Vite plugin, for the dev server, builds, workers, SSR and Vitest. */
export default function fndeco(options: PluginOptions = {}): { name: string } {
  const settings = settingsOf(options);
  const compiling = { ...rollupPlugin(settings, wantsMap), enforce: "pre" } as Plugin;
  const plugin: Plugin = {
    ...compiling,
    // Workers are bundled with a list of plugins of their own.
    config: () => ({ worker: { plugins: () => [{ ...compiling }] } }),
    async configEnvironment() {
      return { optimizeDeps: await scanOptions(settings, "rolldownVersion" in this.meta) };
    },
    // The dev server's build never ends, so there each module is audited as it is served.
    applyToEnvironment: ({ config }) =>
      config.command === "build" || [
        { name: "fndeco", transform: compiling.transform },
        { name: "fndeco:audit", transform: auditHook() } as Plugin,
      ],
  };
  return plugin;
}

/** The dependency scan reads the sources with a bundler of its own: Rolldown, or esbuild in 7. */
async function scanOptions(
  settings: Settings,
  hasRolldown: boolean,
): Promise<EnvironmentOptions["optimizeDeps"]> {
  if (!hasRolldown) {
    const { esbuildPlugin } = await import("./shared/esbuild-plugin.js");
    return { esbuildOptions: { plugins: [esbuildPlugin(settings)] } };
  }
  const plugin = { name: "fndeco", transform: transformHook(settings, () => true) } as Plugin;
  return { rolldownOptions: { plugins: [plugin] } };
}

function wantsMap(context: object): boolean {
  const { environment } = context as {
    environment?: { config: { command: string; build: ResolvedBuildOptions } };
  };
  if (environment?.config.command !== "build") return true;
  const { sourcemap, rollupOptions } = environment.config.build;
  return Boolean(sourcemap) || [rollupOptions.output].flat().some((output) => output?.sourcemap);
}
