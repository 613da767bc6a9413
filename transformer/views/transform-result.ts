import MagicString from "magic-string";
import type ts from "typescript";
import { baseName } from "../text/file-kind.js";
import type { Model, Scan, SourceText } from "../syntax/model.js";
import type { TransformOptions } from "./options.js";
import type { Parser } from "../syntax/parser.js";
import { REQUIRED } from "../syntax/required.js";
import { scanTokens } from "../syntax/scanner/index.js";
import { removeRequired } from "./remove-required.js";
import { runtimeView } from "./runtime-view.js";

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

/** Editors and tsc count columns without it. */
export function withoutByteOrderMark(code: string): string {
  return code.startsWith("\uFEFF") ? code.slice(1) : code;
}

/** What `transform` gives, where that can be told without TypeScript's parser. */
export function transformByScanner(
  code: string,
  fileName: string,
  options: TransformOptions,
): TransformResult | null | "uncertain" {
  if (code.includes(REQUIRED)) return "uncertain";
  const model = scanTokens({ text: withoutByteOrderMark(code), fileName });
  return model === "uncertain" ? model : model ? transformModel(model, options) : null;
}

/** The runtime view, with its map, of a compilable file that does not import "fndeco/required". */
export function transformModel(model: Model, options: TransformOptions): TransformResult {
  return resultOf(model.sourceFile, runtimeView(model, options));
}

/** The same for any compilable file that the parser has read. */
export function transformScanned(
  ts: Parser,
  scanned: Scan,
  options: TransformOptions,
): TransformResult {
  const edits = runtimeView(scanned, options);
  removeRequired(ts, scanned.sourceFile, edits);
  return resultOf(scanned.sourceFile, edits);
}

/** The same for a file with no decorated function. `null` unless it imports "fndeco/required". */
export function transformUndecorated(
  ts: Parser,
  sourceFile: ts.SourceFile,
): TransformResult | null {
  // magic-string counts lines by LF alone.
  const edits = new MagicString(sourceFile.text.replace(/\r(?!\n)/g, "\n"));
  removeRequired(ts, sourceFile, edits);
  return edits.hasChanged() ? resultOf(sourceFile, edits) : null;
}

function resultOf({ fileName, text }: SourceText, edits: MagicString): TransformResult {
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
