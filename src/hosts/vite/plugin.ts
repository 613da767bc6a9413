import type { EnvironmentOptions, Plugin, ResolvedBuildOptions } from "vite";
import { componentsPlugin } from "../components/plugin.js";
import { esbuildScan, rolldownScan } from "../components/scan.js";
import { checkHost } from "../shared/host-version.js";
import type { Settings } from "../shared/options.js";
import { auditHook, rollupPlugin, transformHook } from "../rollup-api/plugin.js";
import { diskReadersPlugins } from "./disk-readers.js";

export function vitePlugin(settings: Settings): Plugin {
  const compiling = { ...rollupPlugin(settings, wantsMap), enforce: "pre" } as Plugin;
  return {
    ...compiling,
    // Workers are bundled with a list of plugins of their own.
    config: () => ({ worker: { plugins: () => [{ ...compiling }] } }),
    async configEnvironment(name, { consumer }) {
      const isClient = (consumer ?? name) === "client";
      // Vite 6 calls this hook without a context.
      const hasRolldown = "rolldownVersion" in (this?.meta ?? {});
      return { optimizeDeps: await scanOptions(settings, hasRolldown, isClient) };
    },
    configResolved: {
      order: "post",
      async handler({ plugins, environments }) {
        // Vite tells plugins its version only from 7 on, but 6 can be known by its environments.
        if (!environments) checkHost("Vite", undefined);
        for (const each of plugins) {
          if (each.name === "vite:vue") {
            (await import("../components/vue.js")).adaptVuePlugin(each, settings);
          } else if (each.name === "vite-plugin-svelte:compile") {
            (await import("../components/svelte.js")).adaptSveltePlugin(each);
          }
        }
      },
    },
    applyToEnvironment(environment) {
      const { command, plugins } = environment.getTopLevelConfig();
      const components = componentsPlugin(settings, wantsMap, plugins);
      // The dev server's build never ends, so there each module is audited as it is served.
      const own =
        command === "build"
          ? [compiling, components]
          : [
              { name: "fndeco", transform: transformHook(settings, wantsMap) } as Plugin,
              components,
              { name: "fndeco:audit", transform: auditHook() } as Plugin,
            ];
      return [...diskReadersPlugins(plugins), ...own];
    },
  };
}

/** The dependency scan reads the sources with a bundler of its own: Rolldown, or esbuild before 8. */
async function scanOptions(
  settings: Settings,
  hasRolldown: boolean,
  isClient: boolean,
): Promise<EnvironmentOptions["optimizeDeps"]> {
  if (!hasRolldown) {
    const { esbuildPlugin } = await import("../shared/esbuild-plugin.js");
    return { esbuildOptions: { plugins: [esbuildPlugin(settings), esbuildScan(isClient)] } };
  }
  const plugin = { name: "fndeco", transform: transformHook(settings, () => true) } as Plugin;
  return { rolldownOptions: { plugins: [plugin, rolldownScan(isClient)] } };
}

function wantsMap(context: object): boolean {
  const { environment } = context as {
    environment?: { config: { command: string; build: ResolvedBuildOptions } };
  };
  if (environment?.config.command !== "build") return true;
  const { sourcemap, rollupOptions } = environment.config.build;
  return Boolean(sourcemap) || [rollupOptions.output].flat().some((output) => output?.sourcemap);
}
