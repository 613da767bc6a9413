import { checkOptions, type TransformOptions } from "./views/options.js";
import { loadParser } from "./project/load-parser.js";
import { mayNeedTransform } from "./syntax/required.js";
import { assertCompilable, parse, scan } from "./syntax/scan.js";
import {
  transformByScanner,
  transformScanned,
  transformUndecorated,
  withoutByteOrderMark,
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
  if (!mayNeedTransform(code)) return null;
  const text = withoutByteOrderMark(code);
  const result = transformByScanner(text, fileName, options);
  return result === "uncertain" ? transformByParser(text, fileName, options) : result;
}

/**
 * For a text without a byte-order mark, where the scanner has given way.
 * @internal
 */
export function transformByParser(
  text: string,
  fileName: string,
  options: TransformOptions,
): TransformResult | null {
  const parser = loadParser();
  const sourceFile = parse(parser, text, fileName);
  const scanned = scan(parser, sourceFile);
  if (!scanned) return transformUndecorated(parser, sourceFile);
  assertCompilable(scanned, fileName);
  return transformScanned(parser, scanned, options);
}
