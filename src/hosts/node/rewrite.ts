// The step that every way of running a file shares: applying its decorators.
import { pathToFileURL } from "node:url";
import { transformOptionsFor } from "../../../transformer/project/tsconfig.js";
import { mayNeedTransform } from "../../../transformer/syntax/required.js";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { transform } from "../../../transformer/transform.js";
import type { TransformResult } from "../../../transformer/views/transform-result.js";
import { inlineMapComment } from "../../../transformer/text/inline-map.js";
import { cachedOnDisk } from "./cache.js";
import { isInstalled, needsCompiler } from "./files.js";

/** Installed JavaScript has been compiled already. */
export function isSource(path: string): boolean {
  return SOURCE_FILE.test(path) && (needsCompiler(path) || !isInstalled(path));
}

export function rewrite(text: string, path: string): TransformResult | null {
  return mayNeedTransform(text) ? transform(text, path, transformOptionsFor(path)) : null;
}

/** The same for a file that another tool compiles: the code, and the comment that holds its map. */
export function rewriteOnly(text: string, path: string): { code: string; comment: string } | null {
  if (!mayNeedTransform(text)) return null;
  let options;
  try {
    options = transformOptionsFor(path);
  } catch (error) {
    // A broken tsconfig, which tsx may never read, is no concern of a file that we leave alone.
    if (transform(text, path)) throw error;
    return null;
  }
  return cachedOnDisk(["rewritten", path, text, options], () => {
    const rewritten = transform(text, path, options);
    return rewritten && { code: rewritten.code, comment: mapComment(rewritten.map, path) };
  });
}

export function mapComment(map: object, path: string): string {
  const json = JSON.stringify({ ...map, sources: [pathToFileURL(path).href] });
  return `\n${inlineMapComment(json)}\n`;
}
