// Tells whether a tsconfig lists a file, without TypeScript and without walking any folder.
import { isFile, pathKey } from "./files.js";

/** The three lists of a tsconfig, as absolute paths and patterns. */
export interface FileLists {
  files?: string[];
  include?: string[];
  exclude?: string[];
}

/** Wildcards pass over these. */
const SKIPPED_FOLDER = /\/(?:\.|node_modules|bower_components|jspm_packages)/;

const slashed = (path: string): string => pathKey(path).replaceAll("\\", "/");

/** Undefined where only TypeScript can tell. */
export function listsFile(lists: FileLists, path: string): boolean | undefined {
  const { files = [], include = [], exclude = [] } = lists;
  const file = slashed(path);
  if (files.some((each) => slashed(each) === file)) return true;
  if (exclude.some((each) => new RegExp(`^${sourceOf(each)}(?:/|$)`).test(file))) return false;

  // A name with no dot and no wildcard is a folder.
  const endOf = (pattern: string): string => (/[.*?][^\\/]*$/.test(pattern) ? "$" : "/");
  const pattern = include.find((each) => new RegExp(`^${sourceOf(each)}${endOf(each)}`).test(file));
  if (!pattern) return false;
  const fixed = slashed(pattern).replace(/\/[^/]*[*?].*/, "");
  // JavaScript depends on `allowJs`, and `x.ts` hides `x.tsx`.
  const isSure = /\.[cm]?ts$/.test(file) || (file.endsWith(".tsx") && !isFile(path.slice(0, -1)));
  const isRare = SKIPPED_FOLDER.test(file.slice(fixed.length)) || pattern.endsWith("**");
  return isSure && !isRare ? true : undefined;
}

function sourceOf(pattern: string): string {
  return slashed(pattern).replace(/\*\*\/|[^\w/]/g, (mark) => {
    if (mark === "**/") return "(?:[^/]+/)*";
    return mark === "*" ? "[^/]*" : mark === "?" ? "[^/]" : `\\${mark}`;
  });
}
