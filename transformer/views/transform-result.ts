import MagicString from "magic-string";
import type ts from "typescript";
import { baseName } from "../text/file-kind.js";
import type { Scan, SourceText } from "../syntax/model.js";
import type { TransformOptions } from "./options.js";
import type { Parser } from "../syntax/parser.js";
import { requiredLoadsIn, type RequiredLoads } from "../syntax/required.js";
import { scanWithRequired } from "../syntax/scanner/index.js";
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

/**
 * What `transform` gives, where that can be told without TypeScript's parser. If it `skims`, the
 * result may hold a syntax error at which `transform` would throw.
 */
export function transformByScanner(
  text: string,
  fileName: string,
  options: TransformOptions,
  skims = false,
): TransformResult | null | "uncertain" {
  const source = { text, fileName };
  const found = scanWithRequired(source, skims);
  if (found === "uncertain") return found;
  const { model, required } = found;
  return model
    ? resultOf(source, runtimeView(model, options), required)
    : withoutRequired(source, required);
}

// These are left out of the typings, so that those of `transform` need no TypeScript library.

/**
 * The runtime view, with its map, of a compilable file that the parser has read.
 * @internal
 */
export function transformScanned(
  ts: Parser,
  scanned: Scan,
  options: TransformOptions,
): TransformResult {
  const { sourceFile } = scanned;
  return resultOf(sourceFile, runtimeView(scanned, options), requiredLoadsIn(ts, sourceFile));
}

/**
 * The same for a file with no decorated function. `null` unless it imports "fndeco/required".
 * @internal
 */
export function transformUndecorated(
  ts: Parser,
  sourceFile: ts.SourceFile,
): TransformResult | null {
  return withoutRequired(sourceFile, requiredLoadsIn(ts, sourceFile));
}

function withoutRequired(source: SourceText, required: RequiredLoads): TransformResult | null {
  if (required.statements.length === 0) return null;
  // magic-string counts lines by LF alone.
  return resultOf(source, new MagicString(source.text.replace(/\r(?!\n)/g, "\n")), required);
}

function resultOf(
  { fileName, text }: SourceText,
  edits: MagicString,
  required?: RequiredLoads,
): TransformResult {
  if (required) removeRequired(required, fileName, edits);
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
