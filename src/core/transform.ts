import { baseName } from "./file-kind.js";
import type { Scan } from "./model.js";
import { checkOptions, type TransformOptions } from "./options.js";
import { loadParser, type Parser } from "./parser.js";
import { mayHaveDecorators } from "./quick-look.js";
import { runtimeView } from "./runtime-view.js";
import { assertCompilable, parse, scan } from "./scan.js";

/** A version 3 source map. Its one source is the file's base name, so it holds no machine's path. */
export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface TransformResult {
  /** In the language of the input: types and JSX are still there. */
  code: string;
  /** Computed when it is first read. */
  readonly map: SourceMap;
}

/**
 * Rewrites the decorated functions of one file. Returns `null` where there is none, and throws a
 * `FndecoError` where a decorator cannot be applied. The extension of `fileName` picks the syntax.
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
  if (!mayHaveDecorators(text, fileName)) return null;

  const ts = loadParser();
  const scanned = scan(ts, parse(ts, text, fileName));
  if (!scanned) return null;
  assertCompilable(scanned, fileName);
  return transformScanned(ts, scanned, options);
}

/** The same for a file that is scanned already, and known to be compilable. */
export function transformScanned(
  ts: Parser,
  scanned: Scan,
  options: TransformOptions,
): TransformResult {
  const { fileName, text } = scanned.sourceFile;
  const edits = runtimeView(ts, scanned, options);
  let map: SourceMap | undefined;
  return {
    code: edits.toString(),
    get map(): SourceMap {
      return (map ??= {
        version: 3,
        sources: [baseName(fileName)],
        sourcesContent: [text],
        names: [],
        mappings: edits.generateMap({ hires: "boundary" }).mappings,
      });
    },
  };
}
