// Before any bundler runs, Nuxt parses pages for `definePageMeta` and plugins for their order. It
// ignores a syntax error there, and so all that a decorated file says. But it asks `nuxt.vfs` for
// the text first (`augmentPages` and `annotatePlugins` in nuxt/dist/index.mjs, 4.7).
import { isAbsolute } from "node:path";
import { realPathOf } from "../../../transformer/project/files.js";
import type { Nuxt, Page, VirtualFiles } from "./types.js";

/** The name of the Vite plugin by which the module makes itself known to `fndeco/vite`. */
export const NUXT_MODULE = "fndeco:nuxt";

export interface NuxtModuleApi {
  /** Whether Nuxt has parsed this page or plugin without asking us, as 4.0 to 4.3 do. */
  hasParsedFromDisk(path: string): boolean;
}

/** `compile` gives undefined for a file that Nuxt can read as it is. */
export function serveCompiledFiles(
  nuxt: Nuxt,
  compile: (path: string) => string | undefined,
): NuxtModuleApi {
  const asked = new Set<string>();
  const parsed = new Set<string>();

  // An entry of the object itself would make the file a virtual module for the bundler, and go
  // stale at an edit. A prototype answers only when it is asked, and lists nothing.
  const answers = new Proxy(
    {},
    {
      get(empty, key): unknown {
        if (typeof key !== "string" || !isAbsolute(key)) return Reflect.get(empty, key);
        asked.add(realPathOf(key));
        return compile(key);
      },
    },
  );
  const serve = (files?: VirtualFiles): void => files && Object.setPrototypeOf(files, answers);
  serve(nuxt.vfs);
  // Once Nitro has started, its `vfs` takes the place of Nuxt's.
  nuxt.hook("nitro:init", (nitro) => serve(nitro.vfs));

  const notePages = (pages: Page[] = []): void => {
    for (const { file, children } of pages) {
      if (file) parsed.add(realPathOf(file));
      notePages(children);
    }
  };
  nuxt.hook("pages:resolved", notePages);
  nuxt.hook("app:templates", ({ plugins }) => {
    for (const { src } of plugins) parsed.add(realPathOf(src));
  });
  return {
    hasParsedFromDisk: (path) => parsed.has(realPathOf(path)) && !asked.has(realPathOf(path)),
  };
}
