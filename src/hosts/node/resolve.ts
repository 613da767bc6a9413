// Finds the source file that a specifier means to TypeScript, where Node would look elsewhere.
import { isBuiltin } from "node:module";
import { dirname, extname, isAbsolute, join, resolve } from "node:path";
import { DECLARATIONS } from "../../../transformer/text/file-kind.js";
import { isFile } from "../../../transformer/project/files.js";
import { isInstalled, needsCompiler } from "./files.js";
import { runOptionsFor } from "../../../transformer/project/tsconfig.js";

const SOURCES_OF: Record<string, string[] | undefined> = {
  ".js": [".ts", ".tsx", ".js", ".jsx"],
  ".jsx": [".tsx", ".jsx"],
  ".mjs": [".mts", ".mjs"],
  ".cjs": [".cts", ".cjs"],
};
const IMPLIED_EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".json"];

export function isPathSpecifier(specifier: string): boolean {
  return /^\.\.?(?:[\\/]|$)/.test(specifier) || isAbsolute(specifier);
}

/** Installed JavaScript was written for Node's own rules. */
export function followsTypeScriptRules(importer: string): boolean {
  return needsCompiler(importer) || !isInstalled(importer);
}

/** The file that a path stands for: `x.js` may be `x.ts`, and `x` may be `x/index.ts`. */
export function findSource(path: string, importer: string | undefined): string | undefined {
  // TypeScript means the source even beside its stale output. JavaScript means what it says.
  if (!(importer && needsCompiler(importer)) && isFile(path)) return path;
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  const withExtension = (base: string): string[] => IMPLIED_EXTENSIONS.map((each) => base + each);
  const file = [
    ...(SOURCES_OF[extension]?.map((each) => stem + each) ?? [path]),
    ...withExtension(path),
  ].find(isFile);
  // A folder's package.json may name another main file, and is Node's to read.
  if (file || isFile(join(path, "package.json"))) return file;
  return withExtension(join(path, "index")).find(isFile);
}

/** The file that the tsconfig's `paths` or `baseUrl` give for a bare specifier. */
export function findAliased(specifier: string, importer: string): string | undefined {
  if (isBuiltin(specifier) || isInstalled(importer)) return undefined;
  const { paths = {}, baseUrl, pathsBasePath } = runOptionsFor(importer);
  const base = baseUrl ?? pathsBasePath ?? dirname(importer);
  for (const target of substitute(paths, specifier) ?? (baseUrl ? [specifier] : [])) {
    // An alias that leads to declarations is for the checker alone.
    const file = DECLARATIONS.test(target) ? "" : findSource(resolve(base, target), importer);
    if (file) return file;
  }
  return undefined;
}

/** The file that a request of `require` stands for, where TypeScript's rules find one. */
export function findRequired(request: string, importer: string): string | undefined {
  if (!isPathSpecifier(request)) return findAliased(request, importer);
  const namesFolder = /(?:^|[\\/])\.{0,2}$/.test(request);
  return findSource(resolve(dirname(importer), request) + (namesFolder ? "/" : ""), importer);
}

/** An exact pattern wins, and then the one with the most text before its `*`. */
function substitute(paths: Record<string, string[]>, specifier: string): string[] | undefined {
  if (Object.hasOwn(paths, specifier)) return paths[specifier];
  const [best] = Object.entries(paths)
    .map(([pattern, targets]) => ({ parts: pattern.split("*"), targets }))
    .filter(
      ({ parts: [prefix, suffix] }) =>
        suffix !== undefined &&
        specifier.startsWith(prefix) &&
        specifier.slice(prefix.length).endsWith(suffix),
    )
    .sort((a, b) => b.parts[0].length - a.parts[0].length);
  if (!best) return undefined;
  const matched = specifier.slice(best.parts[0].length, specifier.length - best.parts[1].length);
  return best.targets.map((target) => target.replace("*", () => matched));
}
