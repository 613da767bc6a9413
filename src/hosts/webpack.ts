import { settingsOf, type PluginOptions } from "./bundlers/options.js";
import { webpackPlugin } from "./bundlers/webpack-plugin.js";

export type { PluginOptions };

/** The webpack plugin. It puts a loader ahead of all others. */
export default function fndeco(options: PluginOptions = {}): { apply(compiler: object): void } {
  return webpackPlugin(settingsOf(options));
}
