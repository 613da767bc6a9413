// Vite's dependency scan cuts a component's scripts out of the file on disk, and would stop at their
// decorators (`scriptRE` in dist/node/chunks/, Vite 7.3 and 8.4). All that it wants of them is their
// imports, so it gets those in the file's place.
import type { Plugin as EsbuildPlugin } from "esbuild";
import type { Plugin } from "vite";
import { COMPONENT_FILE, mayNeedScripts } from "../../../transformer/project/component-scripts.js";
import { readIfPresent } from "../../../transformer/project/read-source.js";

export function rolldownScan(isClient: boolean): Plugin {
  return {
    name: "fndeco:components",
    load: {
      order: "pre",
      filter: { id: COMPONENT_FILE },
      async handler(path) {
        const code = await standInFor(path, isClient);
        return code === undefined ? null : { code, moduleType: "js" };
      },
    },
  };
}

export function esbuildScan(isClient: boolean): EsbuildPlugin {
  return {
    name: "fndeco:components",
    setup(build) {
      // An imported component is in the namespace "html", but an entry, as a route is, in "file".
      build.onLoad({ filter: COMPONENT_FILE }, async ({ path }) => {
        const contents = await standInFor(path, isClient);
        return contents === undefined ? undefined : { contents, loader: "js" };
      });
    },
  };
}

async function standInFor(path: string, isClient: boolean): Promise<string | undefined> {
  // The same plugins go on to bundle the dependencies, whose components must stay whole.
  if (/[\\/]node_modules[\\/]/.test(path)) return undefined;
  const text = readIfPresent(path);
  if (text === undefined || !mayNeedScripts(text, path)) return undefined;
  return (await import("./imports.js")).importsOnly(text, path, isClient);
}
