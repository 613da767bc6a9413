// The plugin's `.d.ts` files give a decorated function its undecorated type.
import { dirname, relative } from "node:path";
import type { EmittedAsset } from "rollup";
import { baseName, DECLARATIONS } from "../../../../transformer/text/file-kind.js";
import { withoutMapComment, type PairedPrograms } from "../../shared/paired-programs.js";

export interface TextAsset extends EmittedAsset {
  fileName: string;
  source: string;
}

/** Edits the plugin's declarations and their maps in place. */
export function correctDeclarations(programs: PairedPrograms, assets: readonly TextAsset[]): void {
  const sources = programs.sources();
  for (const asset of assets) {
    if (!DECLARATIONS.test(asset.fileName)) continue;
    const declared = withoutMapComment(asset.source);
    const stem = asset.fileName.replace(DECLARATIONS, "");
    // We may not know the output folder, so look for the source that yields this very text.
    const source = sources
      .filter((path) => baseName(withoutExtension(path)) === baseName(stem))
      .sort((a, b) => sharedFolders(b, stem) - sharedFolders(a, stem) || a.length - b.length)
      .find((path) => programs.emit("plain", path).declarations === declared);
    const { declarations, declarationMap } = source ? programs.emit("decorated", source) : {};
    if (declarations === undefined || declarationMap === undefined) continue;

    asset.source = declarations + asset.source.slice(declared.length);
    const map = assets.find(({ fileName }) => fileName === `${asset.fileName}.map`);
    const { mappings } = JSON.parse(declarationMap) as { mappings: string };
    if (map) map.source = JSON.stringify({ ...JSON.parse(map.source), mappings });
  }
}

/** The declarations that the config asks for, named from the bundle's `folder`. */
export function declarationsOf(
  programs: PairedPrograms,
  path: string,
  folder: string,
): TextAsset[] {
  const { options } = programs.config;
  if (!options.declaration && !options.composite) return [];
  const { declarations, declarationsPath, declarationMap } = programs.emit("decorated", path);
  if (declarations === undefined || declarationsPath === undefined) return [];
  const fileName = relative(folder, declarationsPath).replaceAll("\\", "/");
  if (!options.declarationMap || !declarationMap) {
    return [{ type: "asset", fileName, source: declarations }];
  }
  const comment = `//# sourceMappingURL=${encodeURI(baseName(fileName))}.map`;
  return [
    { type: "asset", fileName, source: declarations + comment },
    { type: "asset", fileName: `${fileName}.map`, source: declarationMap },
  ];
}

function withoutExtension(path: string): string {
  return path.replace(/\.\w+$/, "");
}

/** How many of the innermost folders of two paths have the same names. */
function sharedFolders(a: string, b: string): number {
  const [left, right] = [a, b].map((path) => dirname(path).split("/").reverse());
  const difference = left.findIndex((name, index) => name !== right[index]);
  return difference < 0 ? left.length : difference;
}
