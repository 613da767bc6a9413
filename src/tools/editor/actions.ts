// Quick fixes, refactorings and the other requests that answer with edits.
import type ts from "typescript";
import type { Document } from "./document.js";
import { applyChanges, editsToOriginal } from "./edits.js";
import type { Context, Overrides } from "./feature.js";
import { covers, distinct, overlaps, toRange } from "./spans.js";

type Selection = number | ts.TextRange;

const NOT_APPLICABLE = "fndeco: this change cannot be made to a decorated function.";

export function actions(context: Context): Overrides {
  const { service, documents } = context;
  const toOriginal = (files: readonly ts.FileTextChanges[]) => editsToOriginal(context, files);

  /** TypeScript finds the error to fix by its exact span, and a name has several in the view. */
  function errorRanges(document: Document, start: number, end: number): ts.TextRange[] {
    const { fileName } = document.sourceFile;
    const reported = [
      ...service.getSemanticDiagnostics(fileName),
      ...service.getSuggestionDiagnostics(fileName),
    ].flatMap(({ start: at, length = 0 }) => {
      const span = at === undefined ? undefined : document.toOriginal({ start: at, length });
      return span?.start === start && span.length === end - start
        ? [{ pos: at!, end: at! + length }]
        : [];
    });
    const ranges = reported.length > 0 ? reported : [rangeToView(document, { pos: start, end })];
    return distinct(ranges, ({ pos }) => pos);
  }

  function selectionToView(fileName: string, selection: Selection, refactor = ""): Selection {
    const document = documents.get(fileName);
    if (!document) return selection;
    if (refactor.startsWith("Move to")) return wholeFunctions(document, asRange(selection));
    return typeof selection === "number"
      ? document.toView(selection)
      : rangeToView(document, selection);
  }

  const getEditsForRefactor: ts.LanguageService["getEditsForRefactor"] = (
    fileName,
    format,
    selection,
    refactor,
    ...rest
  ) => {
    const inView = selectionToView(fileName, selection, refactor);
    const found = service.getEditsForRefactor(fileName, format, inView, refactor, ...rest);
    if (!found) return undefined;
    const edits = toOriginal(found.edits);
    if (!edits) return { edits: [], notApplicableReason: NOT_APPLICABLE };
    const renameLocation = renameLocationAfter(found, edits);
    return {
      ...found,
      edits,
      renameLocation,
      renameFilename: renameLocation === undefined ? undefined : found.renameFilename,
    };
  };

  /** The name to rename is new, so it is found again by counting its occurrences in the edits. */
  function renameLocationAfter(
    { edits: inView, renameFilename, renameLocation }: ts.RefactorEditInfo,
    edits: readonly ts.FileTextChanges[],
  ): number | undefined {
    const document = renameFilename === undefined ? undefined : documents.get(renameFilename);
    if (!document || renameLocation === undefined) return renameLocation;
    const edited = (text: string, files: readonly ts.FileTextChanges[]) =>
      applyChanges(
        text,
        files.find(({ fileName }) => fileName === renameFilename)?.textChanges ?? [],
      );
    const view = edited(document.view.mapped.text, inView);
    const name = /^[#$\p{ID_Continue}]+/u.exec(view.slice(renameLocation))?.[0];
    if (!name) return undefined;
    const pieces = edited(document.text, edits).split(name);
    const earlier = view.slice(0, renameLocation).split(name).length;
    return earlier < pieces.length ? pieces.slice(0, earlier).join(name).length : undefined;
  }

  return {
    getCodeFixesAtPosition(fileName, start, end, ...rest) {
      const document = documents.get(fileName);
      const ranges = document ? errorRanges(document, start, end) : [{ pos: start, end }];
      const fixes = ranges
        .flatMap((range) => service.getCodeFixesAtPosition(fileName, range.pos, range.end, ...rest))
        .flatMap((fix) => {
          const changes = toOriginal(fix.changes);
          return changes
            ? [{ ...fix, changes, description: documents.reword(fix.description) }]
            : [];
        });
      return distinct(fixes, (fix) => JSON.stringify(fix));
    },

    getCombinedCodeFix(...request) {
      const { changes, commands } = service.getCombinedCodeFix(...request);
      const moved = toOriginal(changes);
      if (!moved) throw new Error(`${NOT_APPLICABLE} Apply the fixes one at a time.`);
      return { changes: moved, commands };
    },

    organizeImports: (...request) => toOriginal(service.organizeImports(...request)) ?? [],

    getEditsForFileRename: (...request) =>
      service.getEditsForFileRename(...request).flatMap((file) => toOriginal([file]) ?? []),

    getApplicableRefactors(fileName, selection, preferences, ...rest) {
      const document = documents.get(fileName);
      const found = service.getApplicableRefactors(
        fileName,
        selectionToView(fileName, selection),
        preferences,
        ...rest,
      );
      if (!document) return found;
      const { pos, end } = asRange(selection);
      const isNear = document.subjects.some(({ whole }) => whole.start <= end && pos <= whole.end);
      const format = context.ts.getDefaultFormatCodeSettings();
      // Some offers are about generated code, such as extracting into the arrow around a function.
      const works = (refactor: string, action: ts.RefactorActionInfo): boolean => {
        if (!isNear || action.notApplicableReason || refactor.startsWith("Move to")) return true;
        try {
          return Boolean(
            getEditsForRefactor(fileName, format, selection, refactor, action.name, preferences)
              ?.edits.length,
          );
        } catch (error) {
          if (error instanceof context.ts.OperationCanceledException) throw error;
          return false;
        }
      };
      return found.flatMap((refactor) => {
        const offered = refactor.actions
          .filter((action) => works(refactor.name, action))
          .map((action) => ({
            ...action,
            description: documents.reword(action.description),
            range: action.range && linesToOriginal(context, document, action.range),
          }));
        return offered.length > 0 ? [{ ...refactor, actions: offered }] : [];
      });
    },

    getEditsForRefactor,

    getMoveToRefactoringFileSuggestions: (fileName, selection, ...rest) =>
      service.getMoveToRefactoringFileSuggestions(
        fileName,
        selectionToView(fileName, selection, "Move to"),
        ...rest,
      ),

    preparePasteEditsForFile(fileName, ranges) {
      const document = documents.get(fileName);
      const inView = ranges.map((range) => (document ? rangeToView(document, range) : range));
      return service.preparePasteEditsForFile(fileName, inView);
    },

    // tsserver tries the paste in its buffer, and restores that from the program's text. With a view
    // in the program, the view would replace the open file.
    getPasteEdits(paste, format) {
      const fileNames = [paste.targetFile, paste.copiedFrom?.file ?? paste.targetFile];
      return documents.asWritten(fileNames, () => service.getPasteEdits(paste, format));
    },

    // It prints the code that it places, and TypeScript's printer leaves out a function's decorators.
    mapCode: (fileName, ...rest) =>
      documents.get(fileName) ? [] : service.mapCode(fileName, ...rest),
  };
}

function asRange(selection: Selection): ts.TextRange {
  return typeof selection === "number" ? { pos: selection, end: selection } : selection;
}

function rangeToView(document: Document, { pos, end }: ts.TextRange): ts.TextRange {
  const [from, to] = [document.toView(pos), document.toView(end)];
  return { pos: Math.min(from, to), end: Math.max(from, to) };
}

/** A function is several statements in the view, and they move together. */
function wholeFunctions(document: Document, selection: ts.TextRange): ts.TextRange {
  const range = rangeToView(document, selection);
  const selected = { start: selection.pos, end: selection.end };
  for (const { whole, viewed } of document.subjects) {
    if (!overlaps(whole, selected) && !covers(whole, selected)) continue;
    range.pos = Math.min(range.pos, viewed.start);
    range.end = Math.max(range.end, viewed.end);
  }
  return range;
}

type LineRange = NonNullable<ts.RefactorActionInfo["range"]>;

function linesToOriginal({ service }: Context, document: Document, range: LineRange): LineRange {
  const file = service.getProgram()!.getSourceFile(document.sourceFile.fileName)!;
  const [from, to] = [range.start, range.end].map(
    ({ line, offset }) => file.getLineStarts()[line] + offset,
  );
  const original = toRange(document.toOriginal({ start: from, length: to - from }));
  const [start, end] = [original.start, original.end].map((at) => {
    const { line, column } = document.lines.positionAt(at);
    return { line, offset: column };
  });
  return { start, end };
}
