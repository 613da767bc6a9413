// Compiles the scripts of Vue, Svelte and Astro files before the framework's own plugin reads them.
import type { Plugin } from "vite";
import { mayNeedScripts } from "../../../transformer/project/component-scripts.js";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import type { TransformResult } from "../../../transformer/views/transform-result.js";
import { ASSET_QUERY } from "../shared/module-id.js";
import type { Settings } from "../shared/options.js";
import { rethrow } from "../shared/rollup-error.js";
import { auditScriptSources, svelteExtensions } from "./svelte-files.js";
import { warnOfUnknownPlugin } from "./unknown-plugin.js";

/** Asks the framework's plugin for one block of a file that it has compiled already. */
const BLOCK_QUERY = /[?&](?:vue|svelte|astro)(?:[&=]|$)/;

type RollupContext = Parameters<typeof rethrow>[0];

export function componentsPlugin(
  settings: Settings,
  wantsMap: (context: object) => boolean,
  plugins: readonly Plugin[],
): Plugin {
  const svelte = svelteExtensions(plugins);
  const endings = [".vue", ".astro", ...svelte].map((each) => each.replace(/\W/g, "\\$&"));
  const componentId = new RegExp(`(?:${endings.join("|")})(?=$|\\?)`);

  async function compile(text: string, path: string): Promise<TransformResult | null> {
    if (!mayNeedScripts(text, path)) return null;
    return (await import("./compile.js")).compileComponent(text, path, settings);
  }

  return {
    name: "fndeco:components",
    transform: {
      order: "pre",
      filter: { id: componentId },
      async handler(code, id) {
        const path = componentPathOf(id, componentId);
        if (path === undefined) return null;
        // Outside the `try`: this error is about another file, and `rethrow` would blame the component.
        if (svelte.some((each) => path.endsWith(each))) await auditScriptSources(code, path);
        try {
          const result = await compile(code, path);
          await audit(path, result?.code ?? code, result ? code : undefined);
          if (!result) return null;
          warnOfUnknownPlugin(path, plugins);
          return { code: result.code, map: wantsMap(this) ? result.map : { mappings: "" } };
        } catch (error) {
          rethrow(this as unknown as RollupContext, error);
        }
      },
    },

    // Astro's dev server also compiles what it loads by itself, and what it reads after a change
    // (@astrojs/vite-plugin-astro 0.1, utils.js and hmr.js). A refusal is left for `transform` to report.
    load: {
      order: "pre",
      filter: { id: /\.astro$/ },
      async handler(path) {
        const text = this.environment.mode === "dev" ? readIfPresent(path) : undefined;
        const result = text && (await compile(text, path).catch(() => null));
        return result ? { code: result.code, map: result.map } : null;
      },
    },
    handleHotUpdate: {
      order: "pre",
      handler(update) {
        const { file, read } = update;
        if (!file.endsWith(".astro")) return;
        update.read = async () => {
          const text = await read();
          return (await compile(text, file).catch(() => null))?.code ?? text;
        };
      },
    },
  };
}

function componentPathOf(id: string, componentId: RegExp): string | undefined {
  const extension = componentId.exec(id);
  if (!extension) return undefined;
  const path = id.slice(0, extension.index + extension[0].length);
  const query = id.slice(path.length);
  return BLOCK_QUERY.test(query) || ASSET_QUERY.test(query) ? undefined : path;
}

/** For a file that is left out, or that another step has changed before we saw it. */
async function audit(path: string, output: string, compiledFrom?: string): Promise<void> {
  const written = readIfPresent(path);
  if (written === undefined || written === compiledFrom || !mayNeedScripts(written, path)) return;
  (await import("./compile.js")).auditComponent(written, path, output);
}
