// Turbopack runs loaders in other processes, so their options travel as JSON.
import { fileURLToPath } from "node:url";
import { ownVersion } from "../../../transformer/project/version.js";
import type { TransformOptions } from "../../../transformer/views/options.js";
import {
  settingsOf,
  type FilterPattern,
  type PluginOptions,
  type Settings,
} from "../shared/options.js";
import type { LoaderEntry } from "../shared/webpack-plugin.js";

type Pattern = string | { source: string; flags: string };

export interface LoaderOptions {
  transform: Required<TransformOptions>;
  include: Pattern[];
  exclude: Pattern[];
  pageExtensions: string[];
  /** Set in a rule of the user's whose `type` makes a script of a file with any name. */
  isByType?: true;
  /** Keeps a persistent cache from serving the output of another release. */
  version: string;
}

export function loaderFor(
  options: PluginOptions,
  pageExtensions: string[] = ["tsx", "ts", "jsx", "js"],
): LoaderEntry<LoaderOptions> {
  const { preserve, form } = settingsOf(options);
  return {
    loader: fileURLToPath(new URL("loader.js", import.meta.url)),
    options: {
      transform: { preserve, form },
      include: packed(options.include),
      exclude: packed(options.exclude),
      pageExtensions,
      version: ownVersion(),
    },
  };
}

export function settingsInLoader({ transform, include, exclude }: LoaderOptions): Settings {
  return settingsOf({ ...transform, include: unpacked(include), exclude: unpacked(exclude) });
}

function packed(patterns: FilterPattern | undefined): Pattern[] {
  return [patterns ?? []]
    .flat()
    .map((each) => (typeof each === "string" ? each : { source: each.source, flags: each.flags }));
}

function unpacked(patterns: Pattern[]): FilterPattern {
  return patterns.map((each) =>
    typeof each === "string" ? each : new RegExp(each.source, each.flags),
  );
}
