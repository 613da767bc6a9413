import { PLUGIN_ENTRY } from "../../transformer/project/plugin-entry.js";
import { readIfPresent } from "../../transformer/project/read-source.js";
import { FndecoError } from "../../transformer/text/error.js";
import { compileModuleOrVue } from "./components/compile.js";
import { completeAppImports, completeServerImports } from "./nuxt/auto-imports.js";
import { NUXT_MODULE, serveCompiledFiles } from "./nuxt/compiled-files.js";
import type { Nuxt, TsConfig } from "./nuxt/types.js";
import { rollupPlugin } from "./rollup-api/plugin.js";
import { settingsOf, type PluginOptions, type Settings } from "./shared/options.js";
import { requirable } from "./shared/requirable.js";
import { vitePlugin } from "./vite/plugin.js";

export type { PluginOptions };

/** The Nuxt module, for the app, the server, auto-imports and the generated tsconfigs. */
export default function fndeco(options: PluginOptions, instance: object): void {
  const nuxt = instance as Nuxt;
  const settings = settingsOf({ ...nuxt.options.fndeco, ...options });
  const { vite } = nuxt.options;
  // A layer may list the module too, from another copy of the package.
  if (vite.plugins?.some((each) => each?.name === NUXT_MODULE)) return;

  const api = serveCompiledFiles(nuxt, (path) => compiledFile(path, settings));
  vite.plugins = [vitePlugin(settings), { name: NUXT_MODULE, api }, ...(vite.plugins ?? [])];
  completeAppImports(nuxt);

  nuxt.hook("nitro:config", (nitro) => {
    const { plugins = [] } = nitro.rollupConfig ?? {};
    const plugin = rollupPlugin(settings, () => true);
    nitro.rollupConfig = { ...nitro.rollupConfig, plugins: [plugin, plugins].flat() };
    if (nitro.imports) completeServerImports(nitro.imports);
    addPluginEntry(((nitro.typescript ??= {}).tsConfig ??= {}), settings);
  });

  nuxt.hook("prepare:types", ({ tsConfig, nodeTsConfig, sharedTsConfig, serverTsConfig }) => {
    for (const each of [tsConfig, nodeTsConfig, sharedTsConfig, serverTsConfig]) {
      if (each) addPluginEntry(each, settings);
    }
  });
}

// What `defineNuxtModule` would add. It would cost every project a dependency on @nuxt/kit.
Object.assign(fndeco, { getMeta: () => ({ name: "fndeco", configKey: "fndeco" }) });

function compiledFile(path: string, settings: Settings): string | undefined {
  const text = readIfPresent(path);
  try {
    return text && compileModuleOrVue(text, path, settings)?.code;
  } catch (error) {
    // The bundler reports a refusal, and the dev server lives through that.
    if (error instanceof FndecoError) return undefined;
    throw error;
  }
}

function addPluginEntry(tsConfig: TsConfig, { preserve }: Settings): void {
  const { plugins = [] } = (tsConfig.compilerOptions ??= {});
  if (plugins.some(({ name }) => name === PLUGIN_ENTRY.name)) return;
  tsConfig.compilerOptions.plugins = [
    ...plugins,
    { ...PLUGIN_ENTRY, ...(preserve !== true && { preserve }) },
  ];
}

const required = requirable(fndeco);
/** @internal */
export { required as "module.exports" };
