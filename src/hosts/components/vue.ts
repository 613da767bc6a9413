// Vue's plugin goes past the chain of transforms in three places: it parses a changed file from disk,
// it reads the files that `defineProps` takes types from, and it serves blocks with maps of its own.
// We reach the first two through its `api.options` (@vitejs/plugin-vue 6.1, dist/index.mjs).
import { readFileSync, realpathSync, statSync } from "node:fs";
import type { Plugin } from "vite";
import { remap } from "../../../transformer/restore/source-maps.js";
import { originOfTransform } from "../../../transformer/restore/transform-origin.js";
import { FndecoError } from "../../../transformer/text/error.js";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import { requireParts } from "../../../transformer/text/changed-tool.js";
import type { Settings } from "../shared/options.js";
import { rollupError } from "../shared/rollup-error.js";
import { compileComponent, compileModuleOrVue } from "./compile.js";

interface Options {
  compiler: { parse(text: string, options?: { filename?: string }): unknown };
  script?: { fs?: FileSystem };
}

interface FileSystem {
  fileExists(path: string): boolean;
  readFile(path: string): string | undefined;
  realpath?(path: string): string;
}

interface Block {
  code: string;
  map?: { mappings: string; sourcesContent?: string[] };
}

type Load = (this: unknown, id: string, ...rest: unknown[]) => Block | string | undefined;

const TOOL = "@vitejs/plugin-vue";

const DISK: FileSystem = {
  fileExists: (path) => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false,
  readFile: (path) => readFileSync(path, "utf8"),
  realpath: (path) => realpathSync(path),
};

const adapted = new WeakSet<Plugin>();

/** Call this once the plugin has found its compiler. */
export function adaptVuePlugin(plugin: Plugin, settings: Settings): void {
  const api = plugin.api as { options?: Options } | undefined;
  requireParts(TOOL, api, ["options"]);
  requireParts(TOOL, api?.options, ["compiler"]);
  requireParts(TOOL, plugin, ["load"]);
  // It is null in a release that finds its compiler only as the build starts.
  if (!api?.options?.compiler || adapted.has(plugin)) return;
  adapted.add(plugin);
  const { compiler, script } = api.options;
  const files = script?.fs ?? DISK;

  const compiled = (text: string, path: string): string => {
    try {
      return compileModuleOrVue(text, path, settings)?.code ?? text;
    } catch (error) {
      throw error instanceof FndecoError ? Object.assign(error, rollupError(error)) : error;
    }
  };

  api.options = {
    ...api.options,
    compiler: {
      ...compiler,
      parse: (text, options) => compiler.parse(compiled(text, options?.filename ?? ""), options),
    },
    script: {
      ...script,
      fs: { ...files, readFile: (path) => compiled(files.readFile(path) ?? "", path) },
    },
  };

  const hook = plugin.load as Load | { handler: Load };
  const load = typeof hook === "function" ? hook : hook.handler;
  const handler: Load = function (id, ...rest) {
    const block = load.call(this, id, ...rest);
    return typeof block === "object" ? mappedToWritten(block, id.split("?")[0], settings) : block;
  };
  plugin.load = (typeof hook === "function" ? handler : { ...hook, handler }) as Plugin["load"];
}

/** A block's map leads to the text that we gave the plugin. This makes it lead to the file. */
function mappedToWritten(block: Block, path: string, settings: Settings): Block {
  const { map } = block;
  const written = map && path.endsWith(".vue") ? readIfPresent(path) : undefined;
  if (!map || written === undefined || written === map.sourcesContent?.[0]) return block;
  const result = compileComponent(written, path, settings);
  if (!result || result.code !== map.sourcesContent?.[0].replace(/^\uFEFF/, "")) return block;

  const origin = originOfTransform(result);
  return { ...block, map: JSON.parse(remap(JSON.stringify(map), () => origin)) as Block["map"] };
}
