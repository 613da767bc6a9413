// Some frameworks parse a file from disk, past the chain of transforms, and go on without what it
// says if they cannot. A page would lose its guard that way, so such a file fails the build.
import type { Plugin } from "vite";
import { MAY_START_STATEMENT } from "../rollup-api/plugin.js";
import { NUXT_MODULE, type NuxtModuleApi } from "../nuxt/compiled-files.js";
import { ASSET_QUERY } from "../shared/module-id.js";
import { rethrow } from "../shared/rollup-error.js";

interface DiskReader {
  /** Matches the name of a Vite plugin that comes with it. */
  plugin: RegExp;
  /** Matches the text of a file that has something to lose. */
  text: RegExp;
  path?: RegExp;
  /** Who parses the file, and what is lost. */
  reader: string;
  lost: string;
  /** Whether `fndeco/nuxt` can hand it the compiled text. */
  takesCompiledText?: boolean;
}

const NUXT = { reader: "Nuxt", plugin: /^nuxt:/ };

// The names in the comments are in nuxt/dist/index.mjs, 4.7, unless they say otherwise.
const READERS: DiskReader[] = [
  // `getRouteMeta`
  {
    ...NUXT,
    text: /\bdefine(?:PageMeta|RouteRules)\s*\(/,
    lost: "the page's meta and route rules",
    takesCompiledText: true,
  },
  // `extractMetadata`
  {
    ...NUXT,
    text: /\bdefinePayloadPlugin\b|\bdefineNuxtPlugin\b(?:\s*\(\s*\{|[^]*\b(?:setup|order|enforce|dependsOn)\s*[:(])/,
    lost: "the plugin's order and dependencies",
    takesCompiledText: true,
  },
  // `scanFileForFactories`
  {
    ...NUXT,
    text: /=\s*createUse(?:Fetch|AsyncData)\b/,
    lost: "the keys of the composables that it creates",
  },
  // The plugin that it names
  {
    ...NUXT,
    plugin: /nuxt:head:app-component-head/,
    path: /\/[aA]pp\.\w+$/,
    text: /\buse(?:Head|SeoMeta)\s*\(\s*\{/,
    lost: "the head that it sets",
  },
  // `extractDefinePageInfo` in vue-router/dist/unplugin-*.mjs, 5.7
  {
    reader: "Vue Router",
    plugin: /^(?:unplugin-)?vue-router$/,
    text: /\bdefinePage\s*\(/,
    lost: "what definePage says",
  },
];

const FILE_ID = /\.(?:vue|[cm]?[jt]sx?)(?=$|\?)/;

const SOLID_START: Plugin = {
  name: "fndeco:solid-start",
  async buildStart() {
    (await import("./solid-start.js")).auditRoutes(this.environment.config.root);
  },
};

/** Empty unless one of `plugins` brings a reader. They must come before a file is compiled. */
export function diskReadersPlugins(plugins: readonly Plugin[]): Plugin[] {
  if (plugins.some(({ name }) => name === "solid-start-fs-routes")) return [SOLID_START];
  const readers = READERS.filter(({ plugin }) => plugins.some(({ name }) => plugin.test(name)));
  if (readers.length === 0) return [];
  const nuxt = plugins.find(({ name }) => name === NUXT_MODULE)?.api as NuxtModuleApi | undefined;

  function problemOf(code: string, path: string): string | undefined {
    const found = readers.find(
      (each) =>
        each.text.test(code) &&
        (each.path?.test(path) ?? true) &&
        !(each.takesCompiledText && nuxt && !nuxt.hasParsedFromDisk(path)),
    );
    if (!found) return undefined;
    const remedy = nuxt ? "Install Nuxt 4.4 or later" : 'Add "fndeco/nuxt" to Nuxt\'s modules';
    const cure = found.takesCompiledText ? `${remedy}, or move` : "Move";
    return (
      `${found.reader} parses this file from disk, cannot read a decorated function, and would lose ` +
      `${found.lost}. ${cure} the function to a file of its own.`
    );
  }

  const transform: Plugin["transform"] = {
    order: "pre",
    filter: { id: FILE_ID, code: MAY_START_STATEMENT },
    async handler(code, id) {
      const extension = FILE_ID.exec(id);
      if (!extension || ASSET_QUERY.test(id)) return;
      const path = id.slice(0, extension.index + extension[0].length);
      const problem = problemOf(code, path);
      if (!problem) return;
      try {
        (await import("../shared/dropped.js")).refuseDecorators(path, code, problem);
      } catch (error) {
        rethrow(this as unknown as Parameters<typeof rethrow>[0], error);
      }
    },
  };
  return [{ name: "fndeco:disk-readers", transform }];
}
