import { extname } from "node:path";
import type { BuildOptions, Loader, PartialMessage, PluginBuild } from "esbuild";
import { FndecoError } from "../../../transformer/text/error.js";
import { isJavaScript, SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { Lines } from "../../../transformer/text/lines.js";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import { inlineMapComment } from "../../../transformer/text/inline-map.js";
import { compile } from "./compile.js";
import type { Settings } from "./options.js";

/** Starts watching a build, and returns the set to which compiled files' paths are added. */
type Audit = (build: PluginBuild) => Set<string>;

export function esbuildPlugin(
  settings: Settings,
  audit?: Audit,
): { name: string; setup(build: PluginBuild): void } {
  return {
    name: "fndeco",
    setup(build) {
      const options = build.initialOptions;
      const compiled = audit?.(build);
      build.onLoad(
        { filter: SOURCE_FILE, namespace: "file" },
        async ({ path, with: attributes }) => {
          const loader = attributes?.type ? undefined : scriptLoaderOf(path, options);
          const text = loader && settings.includes(path) ? readIfPresent(path) : undefined;
          if (text === undefined) return undefined;
          try {
            const result = await compile(text, path, settings);
            if (!result) return undefined;
            compiled?.add(path);
            const comment = options.sourcemap ? mapComment(result.map) : "";
            return { contents: result.code + comment, loader };
          } catch (error) {
            if (error instanceof FndecoError) return { errors: [esbuildMessage(error, text)] };
            throw error;
          }
        },
      );
    },
  };
}

/** Undefined where the build takes such a file as text, or copies it. */
export function scriptLoaderOf(path: string, { loader = {} }: BuildOptions): Loader | undefined {
  const longest = Object.keys(loader)
    .filter((ending) => path.endsWith(ending))
    .sort((a, b) => b.length - a.length)[0];
  const chosen = longest ? loader[longest] : defaultLoaderOf(path);
  return ["js", "jsx", "ts", "tsx"].includes(chosen) ? (chosen as Loader) : undefined;
}

function defaultLoaderOf(path: string): string {
  if (path.endsWith("x")) return extname(path).slice(1);
  return isJavaScript(path) ? "js" : "ts";
}

function mapComment(map: { sources: string[] }): string {
  // esbuild reads each source as a URL.
  const json = JSON.stringify({ ...map, sources: map.sources.map(encodeURIComponent) });
  return `\n${inlineMapComment(json)}`;
}

export function esbuildMessage(error: FndecoError, text: string): PartialMessage {
  const { fileName, line, column, reason } = error;
  const lineText = new Lines(text).textOf(line - 1);
  // esbuild counts columns in bytes.
  const before = Buffer.byteLength(lineText.slice(0, column - 1));
  return { text: reason, location: { file: fileName, line, column: before, length: 1, lineText } };
}
