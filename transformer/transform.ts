import { checkOptions, type TransformOptions } from "./views/options.js";
import { loadParser } from "./project/load-parser.js";
import { scanCompilable } from "./project/scan-source.js";
import { REQUIRED } from "./syntax/required.js";
import { parse } from "./syntax/scan.js";
import {
  transformScanned,
  transformUndecorated,
  type TransformResult,
} from "./views/transform-result.js";

/**
 * Rewrites the decorated functions of one file, and removes its `import "fndeco/required"`. Returns
 * `null` where it has neither, and throws a `FndecoError` where a decorator cannot be applied. The
 * extension of `fileName` picks the syntax.
 */
export function transform(
  code: string,
  fileName: string,
  options: TransformOptions = {},
): TransformResult | null {
  if (typeof code !== "string" || typeof fileName !== "string") {
    throw new TypeError("fndeco: transform(code, fileName) takes two strings.");
  }
  checkOptions(options, ["form"]);
  // Editors and tsc count columns without the byte-order mark.
  const text = code.startsWith("\uFEFF") ? code.slice(1) : code;
  const scanned = scanCompilable({ text, fileName });
  if (scanned) return transformScanned(loadParser(), scanned, options);
  if (!text.includes(REQUIRED)) return null;
  const parser = loadParser();
  return transformUndecorated(parser, parse(parser, text, fileName));
}
