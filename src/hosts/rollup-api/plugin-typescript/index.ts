// Finds @rollup/plugin-typescript among a build's plugins. Its wrapper loads only if it is there.
import type { InputOptions, Plugin } from "rollup";
import type { Settings } from "../../shared/options.js";
import type { TypeScriptPlugin } from "./wrapper.js";

/** The `options` hook that puts a wrapper in the plugin's place. */
export function wrapTypeScriptPlugin(
  settings: Settings,
): (options: InputOptions) => Promise<InputOptions | null> {
  // In watch mode the hook runs for each build, and the plugin's compiler outlives them.
  const wrappers = new WeakMap<Plugin, Plugin>();
  return async (options) => {
    const plugins = await flatten(options.plugins);
    if (!plugins.some(isTypeScriptPlugin)) return null;
    const { wrap } = await import("./wrapper.js");
    const wrapperOf = (plugin: unknown): unknown => {
      if (!isTypeScriptPlugin(plugin)) return plugin;
      if (!wrappers.has(plugin)) wrappers.set(plugin, wrap(plugin, settings));
      return wrappers.get(plugin);
    };
    return { ...options, plugins: plugins.map(wrapperOf) as Plugin[] };
  };
}

async function flatten(option: unknown): Promise<unknown[]> {
  const value: unknown = await option;
  return Array.isArray(value) ? (await Promise.all(value.map(flatten))).flat() : [value];
}

function isTypeScriptPlugin(plugin: unknown): plugin is TypeScriptPlugin {
  const { name, buildStart, load, buildEnd, generateBundle } = (plugin || {}) as Partial<Plugin>;
  const hooks = [buildStart, load, buildEnd, generateBundle];
  return name === "typescript" && hooks.every((hook) => typeof hook === "function");
}
