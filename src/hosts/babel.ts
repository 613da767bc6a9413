// `plugins: ["fndeco/babel"]`
import { fileURLToPath } from "node:url";
import { ownVersion } from "../../transformer/project/version.js";
import { addToPlaywright } from "./babel/playwright.js";
import { babelPlugin } from "./babel/plugin.js";
import { checkHost } from "./shared/host-version.js";
import { settingsOf, type PluginOptions } from "./shared/options.js";
import { requirable } from "./shared/requirable.js";

export type { PluginOptions };

/** The plugin for Babel 7 and 8. Its place in the list does not matter. */
export default function fndeco(
  babel: { version: string },
  options: PluginOptions = {},
): { name: string } {
  checkHost("Babel", babel.version);
  return babelPlugin(settingsOf(options));
}

/** Gives the plugin to Playwright Test, for all that it loads after its config. Returns the config. */
export function forPlaywright<Config>(config: Config): Config {
  addToPlaywright(fileURLToPath(import.meta.url));
  return config;
}

// babel-jest keys its cache by the JSON of Babel's options, in which a plugin is otherwise only a path
// (babel-jest 30.5, build/index.js).
const toJSON = (): string => `fndeco ${ownVersion()}`;

const required = requirable(Object.assign(fndeco, { forPlaywright, toJSON }));
/** @internal */
export { required as "module.exports" };
