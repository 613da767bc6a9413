import type { OutputOptions, Plugin } from "rollup";
import { settingsOf, type PluginOptions } from "./shared/options.js";
import { rollupPlugin } from "./rollup-api/plugin.js";
import { requirable } from "./shared/requirable.js";

export type { PluginOptions };

/** The Rolldown plugin. */
export default function fndeco(options: PluginOptions = {}): { name: string } {
  // Rolldown tells the output's options before it builds. One build may serve several outputs.
  let wantsMap: boolean | undefined;
  const plugin: Plugin = {
    ...rollupPlugin(settingsOf(options), () => wantsMap ?? true),
    outputOptions: {
      order: "post",
      handler({ sourcemap }: OutputOptions) {
        wantsMap ||= Boolean(sourcemap);
      },
    },
  };
  return plugin;
}

const required = requirable(fndeco);
/** @internal */
export { required as "module.exports" };
