// Lets us see the config as Next.js got it, after whatever the file did with `withFndeco`'s result.
// No hook is given the config. But `next dev` and `next build` both call these as its methods,
// before they compile anything (lib/load-custom-routes.js, Next.js 16.5).
const ROUTE_HOOKS = ["headers", "redirects", "rewrites"] as const;

export interface RoutedConfig extends Partial<Record<(typeof ROUTE_HOOKS)[number], () => unknown>> {
  output?: string;
  /** Next.js adds it. */
  configFileName?: string;
}

export function onFinalConfig<Config extends RoutedConfig>(
  config: Config,
  inspect: (final: Config) => void,
): Config {
  // A static export warns of each route hook (server/config.js). So there we use a getter, which
  // runs as Next.js copies the config.
  if (config.output === "export") {
    return {
      ...config,
      get [Symbol("fndeco")]() {
        return inspect(this as Config);
      },
    };
  }
  const hooks = ROUTE_HOOKS.map((name) => {
    function hook(this: Config | undefined): unknown {
      if (this?.configFileName) inspect(this);
      return config[name] ? config[name].call(this) : [];
    }
    // Next.js has its own message for a setting that is no function.
    return [name, config[name] && typeof config[name] !== "function" ? config[name] : hook];
  });
  return { ...config, ...(Object.fromEntries(hooks) as RoutedConfig) };
}
