import { createRequire } from "node:module";
import type * as pluginutils from "@rollup/pluginutils";
import { checkOptions, type TransformOptions } from "../../../transformer/views/options.js";

/** Globs, relative to the working directory, or regular expressions over the whole path. */
export type FilterPattern = string | RegExp | readonly (string | RegExp)[] | null;

export interface PluginOptions extends TransformOptions {
  /** The files to compile. Default: every source file except JavaScript in node_modules. */
  include?: FilterPattern;
  /** Files to leave out, even if `include` names them. */
  exclude?: FilterPattern;
}

export interface Settings extends Required<TransformOptions> {
  /** Whether `include` is given, and so may name dependencies. */
  hasInclude: boolean;
  /** Whether the source file at `path` is ours to compile. */
  includes(path: string): boolean;
}

/** Published JavaScript is compiled already, and is most of a bundle. */
export const DEPENDENCY_SCRIPT: RegExp = /[\\/]node_modules[\\/].*\.[cm]?js$/;

export function settingsOf(options: PluginOptions): Settings {
  checkOptions(options, ["include", "exclude", "form"]);
  const include = patternsOf(options, "include");
  const exclude = patternsOf(options, "exclude");
  const hasInclude = include.length > 0;
  const matches = hasInclude || exclude.length > 0 ? createFilter(include, exclude) : () => true;
  return {
    preserve: options.preserve ?? true,
    form: options.form ?? "declaration",
    hasInclude,
    includes: (path) => (hasInclude || !DEPENDENCY_SCRIPT.test(path)) && matches(path),
  };
}

function patternsOf(options: PluginOptions, name: "include" | "exclude"): (string | RegExp)[] {
  const patterns: unknown[] = [options[name] ?? []].flat();
  if (patterns.every((each) => typeof each === "string" || each instanceof RegExp)) return patterns;
  throw new TypeError(
    `fndeco: the option "${name}" must be a glob, a regular expression or an array of them.`,
  );
}

/** Loaded on demand: it takes longer to load than the rest of an entry. */
function createFilter(include: FilterPattern, exclude: FilterPattern): (path: string) => boolean {
  const utils = createRequire(import.meta.url)("@rollup/pluginutils") as typeof pluginutils;
  return utils.createFilter(include, exclude);
}
