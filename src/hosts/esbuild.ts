import { auditEsbuild } from "./shared/esbuild-audit.js";
import { esbuildPlugin } from "./shared/esbuild-plugin.js";
import { checkHost } from "./shared/host-version.js";
import { settingsOf, type PluginOptions } from "./shared/options.js";
import { declarationSetup } from "./shared/declarations/index.js";
import { requirable } from "./shared/requirable.js";

export type { PluginOptions };

/** The esbuild plugin. List it first: esbuild gives each file to one plugin only. */
export default function fndeco(options: PluginOptions = {}): {
  name: string;
  setup(build: object): void;
} {
  const auditDeclarations = declarationSetup();
  return esbuildPlugin(settingsOf(options), (build) => {
    checkHost("esbuild", build.esbuild?.version);
    auditDeclarations(build);
    return auditEsbuild(build);
  });
}

const required = requirable(fndeco);
/** @internal */
export { required as "module.exports" };
