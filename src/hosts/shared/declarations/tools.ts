// Tells whether a build may write declarations. No tool says so, and none promises the names that
// it is known by here. So its package counts too, and a new name alone does not end the audit.
import { realPathOf } from "../../../../transformer/project/files.js";
import { manifestOf } from "../../../../transformer/project/packages.js";

export type Plugins = readonly { name?: string }[] | undefined;

/** These run the bundler, and may write declarations beside its build. */
const RUNNING_BUILDER = /[\\/]node_modules[\\/](?:tsup|tsdown)[\\/]/;
const PLUGIN_PACKAGE = /-dts$|^(?:unbuild|obuild)$/;

export function hasPlugin(plugins: Plugins, pattern: RegExp): boolean {
  return plugins?.some(({ name = "" }) => pattern.test(name)) ?? false;
}

/** The names are those of unplugin-dts 1.1, rollup-plugin-dts 6.5 and rolldown-plugin-dts 0.30. */
export function mayHaveDeclarationPlugin(plugins: Plugins): boolean {
  if (hasPlugin(plugins, /\bdts\b/)) return true;
  const { dependencies, devDependencies } = manifestOf(process.cwd());
  return Object.keys({ ...dependencies, ...devDependencies }).some((name) =>
    PLUGIN_PACKAGE.test(name),
  );
}

export function isRunByBuilder(): boolean {
  return RUNNING_BUILDER.test(realPathOf(process.argv[1] ?? "."));
}
