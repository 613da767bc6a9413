// Our config in a list of ESLint's configs. It must come after any that sets a parser.
import picomatch from "picomatch";
import type TS from "typescript";
import { ensureImport, uses, type Import } from "../edit/imports.js";
import { replaceExport } from "../edit/modules.js";
import { nodesIn, Source, ts } from "../edit/source.js";
import { exportOf, keyOf, valueOf } from "../edit/values.js";
import { open, originOf, withImports, type Place } from "../follow.js";
import { ifFollowed } from "../need.js";
import type { Project } from "../project.js";

export const PLUGIN: Import = { module: "fndeco/eslint", name: "fndeco" };

/** Functions that take any number of configs. */
const COMBINERS =
  /^(?:defineConfig|defineConfigWithVueTs|withNuxt|(?:ts|tseslint|tsEslint)\.config)$|\.append$/;

type List = TS.ArrayLiteralExpression | TS.CallExpression;

/** Where ours belongs: in this config, or in the shared one that is the last to set a parser. */
export function lastWordOn(project: Project, file: string): Place {
  const own = { file, name: "default" };
  const shared = sharedEnd(project, own, 0);
  if (!shared) return own;
  return project.workspace.current.isRoot || hasOurs(open(project, shared)) ? shared : own;
}

function sharedEnd(project: Project, place: Place, depth: number): Place | undefined {
  return ifFollowed(() => {
    const opened = open(project, place);
    if (hasOurs(opened)) return depth > 0 ? place : undefined;
    const list = listOf(opened.node);
    const last = list ? itemsOf(list).findLast((item) => !setsNoParser(item)) : opened.node;
    const origin = last && depth < 10 ? originOf(project, place.file, unspread(last)) : undefined;
    const further = origin && sharedEnd(project, origin, depth + 1);
    return further ?? (depth > 0 && list ? place : undefined);
  });
}

/** `name` is that of the config to add. */
export function withConfig(project: Project, place: Place, name: string, text: string): string {
  const source = new Source(place.file, text);
  const node = exportOf(source, place.name);
  if (hasOurs({ source, node })) return text;
  const ours = `${ensureImport(source, PLUGIN)}.configs.${name}`;
  const list = listOf(node);
  if (list) source.append(source.listOf(list), ours);
  else {
    // The value is one config or a list, or a promise of either, such as a factory's.
    const owner = project.workspace.packageOf(project.path(place.file));
    const canAwait =
      /\.m[jt]s$/.test(place.file) ||
      (owner?.manifest.type === "module" && !/\.c[jt]s$/.test(place.file));
    replaceExport(source, (config) =>
      canAwait
        ? `[await ${config}, ${ours}].flat()`
        : `Promise.resolve(${config}).then((own) => [own, ${ours}].flat())`,
    );
  }
  return source.toString();
}

/**
 * "recommended" has ESLint read every TypeScript and JSX file. Where the config may not have done
 * so, its rules could fail on those, so it gets "overlay", which adds no file.
 */
export function configNameFor(project: Project, file: string): string {
  const texts = withImports(project, file).map((each) => project.read(each));
  const globs = texts
    .flatMap((text) => text.match(/\bfiles:\s*\[[^\]]*\]/g) ?? [])
    .flatMap((list) => list.match(/(?<=["'])[^"'\s,][^"'\s]*(?=["'])/g) ?? []);
  // One of typescript-eslint's own configs, as an item of the list.
  const hasPreset = texts.some((text) => /^ {0,2}\t?\.{0,3}(?:tseslint|ts)\.configs\./m.test(text));
  if (hasPreset) globs.push("**/*.{ts,tsx,mts,cts}");
  const others = project.workspace.tree.files
    .map((path) => project.name(path))
    .filter((each) => !each.startsWith("../") && /\.(?:[cm]?ts|[jt]sx)$/.test(each));
  const isLinted = picomatch(globs, { dot: true });
  return others.every((each) => isLinted(each)) ? "recommended" : "overlay";
}

function hasOurs({ source, node }: { source: Source; node: TS.Node }): boolean {
  if (!uses(source, node, PLUGIN)) return false;
  const list = listOf(node);
  const items = list ? itemsOf(list) : [];
  const later = items.slice(items.findLastIndex((item) => uses(source, item, PLUGIN)) + 1);
  return !later.some((item) =>
    /\bparser\s*[:,}]|\btseslint\.configs\.(?!disable)/.test(item.getText()),
  );
}

function listOf(node: TS.Node): List | undefined {
  const value = valueOf(node);
  if (ts.isArrayLiteralExpression(value)) return value;
  if (!ts.isCallExpression(value) || !COMBINERS.test(value.expression.getText())) return undefined;
  const [only, second] = value.arguments;
  return only && !second && ts.isArrayLiteralExpression(only) ? only : value;
}

function itemsOf(list: List): readonly TS.Node[] {
  return ts.isCallExpression(list) ? list.arguments : list.elements;
}

function unspread(item: TS.Node): TS.Node {
  return valueOf(ts.isSpreadElement(item) ? item.expression : item);
}

function setsNoParser(item: TS.Node): boolean {
  const value = unspread(item);
  if (ts.isCallExpression(value)) return value.expression.getText() === "globalIgnores";
  if (!ts.isObjectLiteralExpression(value)) return false;
  const keys = [...value.properties, ...nodesIn(value, ts.isPropertyAssignment)].map(keyOf);
  return keys.every((key) => key !== undefined && !/^(?:parser|processor|extends)$/.test(key));
}
