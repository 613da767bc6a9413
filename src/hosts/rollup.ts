import { settingsOf, type PluginOptions } from "./shared/options.js";
import { rollupPlugin } from "./rollup-api/plugin.js";
import { requirable } from "./shared/requirable.js";

export type { PluginOptions };

/** The Rollup plugin. It runs before the TypeScript step, wherever it stands in `plugins`. */
export default function fndeco(options: PluginOptions = {}): { name: string } {
  // Rollup learns the output's options only after the build, so a map may always be wanted.
  return rollupPlugin(settingsOf(options), () => true);
}

const required = requirable(fndeco);
/** @internal */
export { required as "module.exports" };
