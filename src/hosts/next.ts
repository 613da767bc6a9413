import { runningVersionOf } from "../../transformer/project/packages.js";
import { findToolProblem } from "../../transformer/project/tested-versions.js";
import { onFinalConfig, type RoutedConfig } from "./next/final-config.js";
import { loaderFor } from "./next/loader-options.js";
import { refuseLostRules, withRules, type Rules } from "./next/turbopack.js";
import { checkTypes, expectTypeCheck, type Build } from "./next/type-check.js";
import { settingsOf, type PluginOptions } from "./shared/options.js";
import { webpackPlugin } from "./shared/webpack-plugin.js";
import { requirable } from "./shared/requirable.js";

export type { PluginOptions };

interface WebpackConfig {
  plugins?: unknown[];
}

/** The settings that we read or extend. Declared here, so that our typings need no Next.js. */
interface NextConfig extends RoutedConfig {
  pageExtensions?: string[];
  turbopack?: { rules?: Rules };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig | undefined) | null;
  typescript?: { ignoreBuildErrors?: boolean; tsconfigPath?: string };
  compiler?: { runAfterProductionCompile?(build: Build): unknown };
}

/**
 * Sets up Next.js for decorated functions, under Turbopack and webpack. It takes a config object,
 * a promise of one or a function that returns either, and gives back the same kind.
 */
function withFndeco<Config extends object>(nextConfig: Config, options?: PluginOptions): Config;
function withFndeco(nextConfig: unknown = {}, options: PluginOptions = {}): unknown {
  if (typeof nextConfig === "function") {
    return (...parameters: unknown[]) => withFndeco(nextConfig(...parameters) ?? null, options);
  }
  if (nextConfig instanceof Promise) {
    return nextConfig.then((config) => withFndeco(config ?? null, options));
  }
  if (typeof nextConfig !== "object" || nextConfig === null) {
    throw new TypeError(
      "fndeco: withFndeco takes a Next.js config, or a function that returns one.",
    );
  }
  refuseOldNext();
  return withBundlers(withTypeCheck(nextConfig), options);
}

/** An older one ignores our settings, and would drop the decorators or the type check. */
function refuseOldNext(): void {
  const version = runningVersionOf("next");
  const problem = version && findToolProblem("next", version);
  if (problem) throw new Error(`fndeco: ${problem}`);
}

function withBundlers(config: NextConfig, options: PluginOptions): NextConfig {
  const settings = settingsOf(options);
  const loader = loaderFor(options, config.pageExtensions);
  // The loader applies `include` and `exclude` itself, and says why a file that is left out fails.
  const plugin = webpackPlugin({ ...settings, includes: () => true }, loader);
  const rules = withRules(config.turbopack?.rules, loader, settings);
  const turbopack = { ...config.turbopack, rules };
  const extended = { ...config, turbopack, webpack: withPlugin(config.webpack, plugin) };
  return onFinalConfig<NextConfig>(extended, (final) => {
    // Turbopack's build loads the config anew (build/turbopack-build/impl.js, Next.js 16.5), so its
    // rules cannot be mended from here.
    if (process.env.TURBOPACK) refuseLostRules(final.turbopack?.rules, loader);
    else if (final.webpack !== extended.webpack) final.webpack = withPlugin(final.webpack, plugin);
  });
}

function withPlugin(webpack: NextConfig["webpack"], plugin: object): NextConfig["webpack"] {
  return (given, context) => {
    const own = webpack ? webpack(given, context) : given;
    // Next.js has its own message for a function that returns nothing.
    if (own && !own.plugins?.includes(plugin)) own.plugins = [...(own.plugins ?? []), plugin];
    return own;
  };
}

/** Next's own check rejects the syntax, so ours takes its place. */
function withTypeCheck(config: NextConfig): NextConfig {
  const { typescript, compiler } = config;
  if (typescript?.ignoreBuildErrors) return config;
  expectTypeCheck();
  return {
    ...config,
    typescript: { ...typescript, ignoreBuildErrors: true },
    compiler: {
      ...compiler,
      async runAfterProductionCompile(build) {
        await compiler?.runAfterProductionCompile?.(build);
        await checkTypes(build, typescript?.tsconfigPath);
      },
    },
  };
}

export default withFndeco;

const required = requirable(withFndeco);
/** @internal */
export { required as "module.exports" };
