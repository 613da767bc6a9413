import MagicString from "magic-string";
import type ts from "typescript";
import { baseName } from "../text/file-kind.js";
import type { Scan } from "../syntax/model.js";
import type { TransformOptions } from "./options.js";
import type { Parser } from "../syntax/parser.js";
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

/** The runtime view, with its map, of a file that is known to be compilable. */
export function transformScanned(
  ts: Parser,
  scanned: Scan,
  options: TransformOptions,
): TransformResult {
  const edits = runtimeView(ts, scanned, options);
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

function resultOf({ fileName, text }: ts.SourceFile, edits: MagicString): TransformResult {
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
