import { requirable } from "./shared/requirable.js";
import { settingsOf, type PluginOptions } from "./shared/options.js";
import { vitePlugin } from "./vite/plugin.js";

export type { PluginOptions };

/** The Vite plugin, for the dev server, builds, workers, SSR and Vitest. */
export default function fndeco(options: PluginOptions = {}): { name: string } {
  return vitePlugin(settingsOf(options));
}

const required = requirable(fndeco);
/** @internal */
export { required as "module.exports" };
