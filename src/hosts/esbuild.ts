import { auditEsbuild } from "./bundlers/esbuild-audit.js";
import { esbuildPlugin } from "./bundlers/esbuild-plugin.js";
import { settingsOf, type PluginOptions } from "./bundlers/options.js";

export type { PluginOptions };

/** The esbuild plugin. List it first: esbuild gives each file to one plugin only. */
export default function fndeco(options: PluginOptions = {}): {
  name: string;
  setup(build: object): void;
} {
  return esbuildPlugin(settingsOf(options), auditEsbuild);
}
