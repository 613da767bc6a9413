// Quick fixes, and the other edits that follow from imports.
import type ts from "typescript";
import type { Document } from "../shared/document.js";
import { editsToOriginal } from "../shared/edits.js";
import type { PluginState, Overrides } from "./feature.js";
import { rangeToView } from "../shared/selection.js";
import { distinct, toRange } from "../shared/spans.js";

const CANNOT_FIX_ALL =
  "fndeco: one of these fixes cannot be made to a decorated function. Apply them one at a time.";

export function fixes(state: PluginState): Overrides {
  const { service, documents } = state;

  /** TypeScript finds the error to fix by its exact span, and a name has several in the view. */
  function errorRanges(document: Document, pos: number, end: number): ts.TextRange[] {
    const { fileName } = document.sourceFile;
    const reported = [
      ...service.getSemanticDiagnostics(fileName),
      ...service.getSuggestionDiagnostics(fileName),
    ].flatMap(({ start = 0, length = 0 }) => {
      const inScanned = document.view.mapped.rangeToOriginal(toRange({ start, length }));
      const shown = document.finished.rangeToOriginal(inScanned);
      const isAsked = shown.start === pos && shown.end === end;
      return isAsked ? [{ pos: start, end: start + length }] : [];
    });
    if (reported.length === 0) return [rangeToView(document, { pos, end })];
    return distinct(reported, (range) => range.pos);
  }

  return {
    getCodeFixesAtPosition(fileName, pos, end, codes, format, preferences) {
      const document = documents.get(fileName);
      const found = (document ? errorRanges(document, pos, end) : [{ pos, end }])
        .flatMap((at) =>
          service.getCodeFixesAtPosition(fileName, at.pos, at.end, codes, format, preferences),
        )
        .flatMap((fix) => {
          const changes = editsToOriginal(state, fix.changes, format);
          const description = documents.reword(fix.description);
          return changes ? [{ ...fix, changes, description }] : [];
        });
      return distinct(found, (fix) => JSON.stringify(fix));
    },

    getCombinedCodeFix(scope, fixId, format, preferences) {
      const found = service.getCombinedCodeFix(scope, fixId, format, preferences);
      const changes = editsToOriginal(state, found.changes, format);
      if (!changes) throw new Error(CANNOT_FIX_ALL);
      return { ...found, changes };
    },

    organizeImports: (...request) =>
      editsToOriginal(state, service.organizeImports(...request)) ?? [],

    getEditsForFileRename: (...request) =>
      service
        .getEditsForFileRename(...request)
        .flatMap((file) => editsToOriginal(state, [file]) ?? []),

    preparePasteEditsForFile(fileName, ranges) {
      const document = documents.get(fileName);
      const inView = document ? ranges.map((range) => rangeToView(document, range)) : ranges;
      return service.preparePasteEditsForFile(fileName, inView);
    },

    // tsserver tries the paste in its buffer, and restores that from the program's text (TypeScript
    // 6.0, `runWithTemporaryFileUpdate` in server/project.ts). A view would replace the open file.
    getPasteEdits(paste, format) {
      const fileNames = [paste.targetFile, paste.copiedFrom?.file ?? paste.targetFile];
      return documents.asWritten(fileNames, () => service.getPasteEdits(paste, format));
    },

    // It prints the code that it places, and TypeScript's printer leaves out a function's decorators.
    mapCode: (fileName, ...rest) =>
      documents.get(fileName) ? [] : service.mapCode(fileName, ...rest),
  };
}
