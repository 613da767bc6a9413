// What Rollup, Rolldown and Vite have in common.
import type { Plugin, PluginContext, TransformPluginContext } from "rollup";
import type { FndecoError } from "../../../transformer/text/error.js";
import { isMisreadUtf16, readIfPresent } from "../../../transformer/project/read-source.js";
import { REQUIRED } from "../../../transformer/syntax/required.js";
import { declarationHooks } from "../shared/declarations/index.js";
import { wrapTypeScriptPlugin } from "./plugin-typescript/index.js";
import { auditFile } from "../shared/audit.js";
import { compile } from "../shared/compile.js";
import { checkHost } from "../shared/host-version.js";
import { SOURCE_ID, sourcePathOf } from "../shared/module-id.js";
import { DEPENDENCY_SCRIPT, type Settings } from "../shared/options.js";
import { rethrow, rollupError } from "../shared/rollup-error.js";

type WantsMap = (context: TransformPluginContext) => boolean;

/** The sources, by path, that the scanner has skimmed in this build. They may hold a syntax error. */
type Skimmed = Map<string, string>;

// Keeps a file whose every `@` is a JSDoc tag or a scoped import inside a native bundler. After a
// quote, a star or a slash that ends no comment, an `@` in code is a syntax error, and what a
// lenient parser lets through is left to the audit.
export const MAY_START_STATEMENT: RegExp = /(?:^|\*\/|[^"'*/ \t])[ \t]*@/;

export function rollupPlugin(settings: Settings, wantsMap: WantsMap): Plugin {
  const withWrapper = wrapTypeScriptPlugin(settings);
  const skimmed: Skimmed = new Map();
  return {
    name: "fndeco",
    options(options) {
      checkVersion(this.meta);
      return withWrapper(options);
    },
    transform: transformHook(settings, wantsMap, skimmed),
    ...declarationHooks(async function (failure) {
      const sources = [...skimmed];
      skimmed.clear();
      await (failure ? reportSyntaxError(this, sources, settings) : auditBuild(this));
    }),
  };
}

function checkVersion(meta: { rollupVersion: string; rolldownVersion?: string }): void {
  if (meta.rolldownVersion) checkHost("Rolldown", meta.rolldownVersion);
  else checkHost("Rollup", meta.rollupVersion);
}

/** Comes before the other plugins' `transform`, wherever it stands in the list. */
export function transformHook(
  settings: Settings,
  wantsMap: WantsMap,
  skimmed?: Skimmed,
): Plugin["transform"] {
  return {
    order: "pre",
    filter: {
      id: { include: SOURCE_ID, exclude: settings.hasInclude ? [] : DEPENDENCY_SCRIPT },
      code: [MAY_START_STATEMENT, REQUIRED],
    },
    async handler(code, id) {
      // Vite 6 compiles the file behind `?worker` before it puts a constructor in its place.
      const path = sourcePathOf(id.replace(/(?<=[?&])(?:shared)?worker(?=&|$)/, ""));
      if (path === undefined || !settings.includes(path)) return null;
      const text = (isMisreadUtf16(code) && readIfPresent(path)) || code;
      // Rolldown stops at any syntax error. Behind Rollup, TypeScript's emitter may let one through.
      const skims = !!skimmed && "rolldownVersion" in this.meta;
      try {
        const result = await compile(text, path, settings, skims);
        if (result && skims) skimmed.set(path, text);
        return result && { code: result.code, map: wantsMap(this) ? result.map : { mappings: "" } };
      } catch (error) {
        rethrow(this, error);
      }
    },
  };
}

/** Rolldown reports a syntax error at its place in our output. This adds its place in the source. */
async function reportSyntaxError(
  context: PluginContext,
  sources: [path: string, text: string][],
  settings: Settings,
): Promise<void> {
  try {
    for (const [path, text] of sources) await compile(text, path, settings);
  } catch (error) {
    rethrow(context, error);
  }
}

/** Fails a build in which a module lost its decorators, before anything is written. */
async function auditBuild(context: PluginContext): Promise<void> {
  for (const id of context.getModuleIds()) {
    // An external module has no code.
    const error = await auditModule(id, () => context.getModuleInfo(id)?.code ?? "");
    if (error) context.error(rollupError(error));
  }
}

/** The same check on one module at a time, after every other plugin. */
export function auditHook(): Plugin["transform"] {
  return {
    order: "post",
    filter: { id: SOURCE_ID },
    async handler(code, id) {
      const error = await auditModule(id, () => code);
      // The position is the source's already. Vite would map it back again, but for `pluginCode`.
      if (error) this.error({ ...rollupError(error), plugin: "fndeco", pluginCode: code });
    },
  };
}

async function auditModule(id: string, output: () => string): Promise<FndecoError | undefined> {
  const path = sourcePathOf(id);
  return path === undefined ? undefined : auditFile(path, output);
}
