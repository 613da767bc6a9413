// Svelte's preprocessors compile more than `.svelte` files, and svelte-preprocess does it with
// TypeScript's emitter, which drops decorators (svelte-preprocess 6.0, dist/transformers/typescript.js).
import { dirname, resolve } from "node:path";
import type { Plugin } from "vite";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import { mayHaveDecorators } from "../../../transformer/syntax/at-sign.js";
import { changedTool } from "../../../transformer/text/changed-tool.js";

/** Matches comments too, so that a script in one is passed over. */
const SCRIPT_SOURCE =
  /<!--[^]*?-->|<script\s(?:[^>]*?\s)?src=(?:"(\.[^"]*)"|'(\.[^']*)'|(\.[^\s>]*))/g;

const READ_FROM_DISK =
  "svelte-preprocess reads the file behind <script src> from disk, and would drop this decorator. " +
  "Import the function from a module, or move it into the component.";

/**
 * The endings of the files that Svelte's plugin takes for components. It shows them in its `api`
 * (@sveltejs/vite-plugin-svelte 7.4, src/plugins/configure.js). One that we missed could lose a decorator.
 */
export function svelteExtensions(plugins: readonly Plugin[]): string[] {
  const lists = plugins
    .filter(({ name }) => name.startsWith("vite-plugin-svelte"))
    .map(({ api }) => (api as { options?: { extensions?: string[] } })?.options?.extensions)
    .filter((list) => list !== undefined);
  if (lists.length === 0 && plugins.some(({ name }) => name === "vite-plugin-svelte")) {
    throw changedTool("@sveltejs/vite-plugin-svelte", '"api.options.extensions"');
  }
  return [...new Set([".svelte", ...lists.flat()])];
}

/** Throws if a `<script src>` has a decorated function (svelte-preprocess 6.0, dist/modules/tagInfo.js). */
export async function auditScriptSources(component: string, path: string): Promise<void> {
  for (const [, ...spellings] of component.matchAll(SCRIPT_SOURCE)) {
    const source = spellings.find(Boolean);
    if (!source) continue;
    const file = resolve(dirname(path), source);
    const text = readIfPresent(file);
    if (text === undefined || !mayHaveDecorators(text)) continue;
    (await import("../shared/dropped.js")).refuseDecorators(file, text, READ_FROM_DISK);
  }
}
