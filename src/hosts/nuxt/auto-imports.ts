// Auto-imports are found by a regular expression (`EXPORT_DECAL_RE` in mlly 1.8), which misses
// `export @d function f`. We learn which files it has scanned, and add those functions.
import { dirname, posix } from "node:path";
import { isFile, isWithin } from "../../../transformer/project/files.js";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import { changedTool, requireParts } from "../../../transformer/text/changed-tool.js";
import type { Import, NitroImports, Nuxt, Unimport } from "./types.js";

const DECORATOR_AFTER_EXPORT = /\bexport\s*[@/]/;
const EXPORT_ALL = /^[ \t]*export\s*\*\s*from\s*["'](\.[^"']*)/gm;
const ENDINGS = ["mts", "cts", "ts", "tsx", "mjs", "cjs", "js", "jsx"].flatMap((extension) => [
  `.${extension}`,
  `/index.${extension}`,
]);

export function completeAppImports(nuxt: Nuxt): void {
  let folders: string[] = [];
  let unimport: Unimport | undefined;
  nuxt.hook("imports:dirs", (dirs) => (folders = dirs));
  nuxt.hook("imports:context", (context) => (unimport = context));
  nuxt.hook("imports:extend", async (imports) => {
    if (!unimport) throw changedTool("Nuxt", 'the hook "imports:context"');
    const files: string[] = [];
    await unimport.scanImportsFromDir(folders, {
      fileFilter: (file) => (files.push(file), false),
    });
    for (const missed of missedExports(files)) {
      imports.push({ ...missed, priority: -layerOf(nuxt, missed.from) });
    }
  });
}

/** The index of the Nuxt layer that holds the file. Of two imports with one name, the earlier layer's wins. */
function layerOf(nuxt: Nuxt, file: string): number {
  requireParts("Nuxt", nuxt.options, ["_layers"]);
  const folders = nuxt.options._layers.map(({ config }) => config.srcDir);
  const around = folders.filter((folder) => isWithin(folder, file));
  return Math.max(0, folders.indexOf(around.sort((a, b) => b.length - a.length)[0]));
}

export function completeServerImports(options: NitroImports): void {
  const scanned = new Set<string>();
  const { fileFilter: isWanted = () => true } = options.dirsScanOptions ?? {};
  options.dirsScanOptions = {
    ...options.dirsScanOptions,
    fileFilter: (file) => isWanted(file) && Boolean(scanned.add(file)),
  };
  const addon = {
    name: "fndeco",
    extendImports(imports: Import[]): Import[] {
      const files = [...scanned];
      // Of two with one name, the one that is scanned later holds.
      for (const missed of missedExports(files)) {
        const rival = imports.find(({ name, as = name }) => as === missed.name);
        if (rival && files.indexOf(rival.from) > files.indexOf(missed.from)) continue;
        imports = [...imports.filter((each) => each !== rival), missed];
      }
      return imports;
    },
  };
  const { addons = [] } = options;
  options.addons = Array.isArray(addons)
    ? [...addons, addon]
    : { ...addons, addons: [...(addons.addons ?? []), addon] };
}

function missedExports(scanned: string[]): Import[] {
  const missed: Import[] = [];
  const files = new Set(scanned);
  for (const from of files) {
    const text = readIfPresent(from) ?? "";
    for (const [, specifier] of text.matchAll(EXPORT_ALL)) {
      const stem = posix.join(dirname(from), specifier);
      const file = [...ENDINGS, ""].map((ending) => stem + ending).find(isFile);
      if (file) files.add(file);
    }
    if (!DECORATOR_AFTER_EXPORT.test(text)) continue;
    for (const each of scanSource({ text, fileName: from })?.functions ?? []) {
      const { exported, identifier: name, declarations, decorators } = each;
      // An overload's other signatures are found without us.
      if (exported !== "named" || !name || declarations.length > 1) continue;
      if (declarations[0].exportKeywords[0].start < decorators[0].start) {
        missed.push({ name, as: name, from });
      }
    }
  }
  return missed;
}
