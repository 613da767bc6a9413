// Intercepts what the emitter writes, so that declarations and maps describe the originals.
import type ts from "typescript";
import { requireParts } from "../text/changed-tool.js";
import { baseName, DECLARATION_MAP, DECLARATIONS } from "../text/file-kind.js";
import type { TypeScript } from "../syntax/parser.js";
import { cleanDeclarations } from "../restore/declarations.js";
import type { ViewOf } from "../restore/diagnostics.js";
import {
  locateAfterEdits,
  originOfView,
  remap,
  remapInline,
  type OriginOf,
} from "../restore/source-maps.js";
import { isCompilable } from "../views/types-view.js";

export function writeOriginals(
  ts: TypeScript,
  options: ts.CompilerOptions,
  viewOf: ViewOf,
  write: ts.WriteFileCallback,
): ts.WriteFileCallback {
  // A declaration map comes just before its declarations, and has to follow their edits.
  let heldMap: Parameters<ts.WriteFileCallback> | undefined;

  return (...output) => {
    const [fileName, text, byteOrderMark, onError, emitted = [], data] = output;
    const sourceFiles = emitted.map((file) => ts.getOriginalNode(file, ts.isSourceFile));
    const views = sourceFiles.flatMap((file) => viewOf(file) ?? []);
    if (views.length === 0) return write(...output);
    const writeAs = (changed: string): void =>
      write(fileName, changed, byteOrderMark, onError, emitted, data);
    const originOf = originsAmong(sourceFiles, viewOf);

    if (DECLARATION_MAP.test(fileName)) {
      heldMap = output;
    } else if (DECLARATIONS.test(fileName)) {
      const cleaned = cleanDeclarations(ts, text, views, options);
      if (heldMap) {
        const [mapName, map, ...rest] = heldMap;
        heldMap = undefined;
        write(mapName, remap(map, originOf, cleaned && locateAfterEdits(text, cleaned)), ...rest);
      }
      // tsc's builder hashes the text up to this offset. It also writes its verdict to `data`, so
      // that is changed in place.
      if (data) requireParts("TypeScript", data, ["sourceMapUrlPos"]);
      const offsets = data as { sourceMapUrlPos?: number } | undefined;
      if (cleaned && offsets?.sourceMapUrlPos) {
        offsets.sourceMapUrlPos += cleaned.text.length - text.length;
      }
      writeAs(cleaned?.text ?? text);
    } else if (views.every(isCompilable)) {
      if (fileName.endsWith(".map")) writeAs(remap(text, originOf));
      else writeAs(options.inlineSourceMap ? remapInline(text, originOf) : text);
    }
  };
}

/** With `outFile` a map has many sources: the files in their order, less those that left no trace. */
function originsAmong(sourceFiles: readonly ts.SourceFile[], viewOf: ViewOf): OriginOf {
  const remaining = [...sourceFiles];
  return (source) => {
    const tail = source.replace(/^(?:\.\.\/)+/, "");
    let index = remaining.findIndex(({ fileName }) => `/${fileName}`.endsWith(`/${tail}`));
    if (index < 0)
      index = remaining.findIndex((file) => baseName(file.fileName) === baseName(tail));
    const view = index < 0 ? undefined : viewOf(remaining.splice(0, index + 1)[index]);
    return view && originOfView(view);
  };
}
