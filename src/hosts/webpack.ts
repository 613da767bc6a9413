import { settingsOf, type PluginOptions } from "./shared/options.js";
import { webpackPlugin } from "./shared/webpack-plugin.js";
import { requirable } from "./shared/requirable.js";

export type { PluginOptions };

/** The webpack plugin. It puts a loader ahead of all others. */
export default function fndeco(options: PluginOptions = {}): { apply(compiler: object): void } {
  return webpackPlugin(settingsOf(options));
}

const required = requirable(fndeco);
/** @internal */
export { required as "module.exports" };
