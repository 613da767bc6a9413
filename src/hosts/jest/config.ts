// Puts fndeco in front of the transformers of a config, as Jest has evaluated it.
import type { TransformOptions } from "../../../transformer/views/options.js";
import { DEFAULT_TRANSFORM } from "./preset.js";

interface Settings {
  transform?: Record<string, unknown>;
  preset?: string | null;
  projects?: unknown[];
}

export const SOURCES: string = "\\.[cm]?[jt]sx?$";

/** `self` is the path of our transformer. */
export function chainedConfig<Config extends object>(
  config: Config,
  self: string,
  options: TransformOptions,
): Config {
  const { transform, preset, projects } = config as Settings;
  if (projects) {
    // A project that is a path has a config of its own.
    const chain = (each: unknown) =>
      each && typeof each === "object" ? chainedConfig(each, self, options) : each;
    return { ...config, projects: projects.map(chain) };
  }
  const isOurs = (entry: unknown): boolean =>
    [self, "fndeco/jest"].includes([entry].flat()[0] as string);
  const chained = Object.fromEntries(
    Object.entries(transform ?? (preset ? {} : DEFAULT_TRANSFORM)).map(([files, transformer]) => [
      files,
      isOurs(transformer) ? transformer : [self, { ...options, transformer }],
    ]),
  );
  // Jest tries the config's own patterns before those of its preset.
  if (preset) chained[SOURCES] ??= [self, { ...options, preset }];
  else if (Object.keys(chained).length === 0) chained[SOURCES] = [self, options];
  return { ...config, transform: chained };
}
