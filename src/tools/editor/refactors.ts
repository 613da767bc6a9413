import type ts from "typescript";
import type { Document } from "../shared/document.js";
import { editsToOriginal } from "../shared/edits.js";
import type { PluginState, Overrides } from "./feature.js";
import { asRange, rangeToView, withWholeFunctions, type Selection } from "../shared/selection.js";
import { toRange } from "../shared/spans.js";
import { applyChanges } from "../shared/text-changes.js";

type LineRange = NonNullable<ts.RefactorActionInfo["range"]>;

const NOT_APPLICABLE = "fndeco: this change cannot be made to a decorated function.";
const MOVES = ["Move to a new file", "Move to file"];
const OUTER_CONSTANT = /^constant_scope_[1-9]/;
const INLINE = "Inline variable";

export function refactors(state: PluginState): Overrides {
  const { ts, service, documents } = state;

  function selectionToView(fileName: string, selection: Selection, moves = false): Selection {
    const document = documents.get(fileName);
    if (!document) return selection;
    if (moves) return withWholeFunctions(document, asRange(selection));
    return typeof selection === "number"
      ? document.toView(selection)
      : rangeToView(document, selection);
  }

  /** The view's code around a function is no scope of the user's; the next offer does the same. */
  function insertsIntoWrapper({ fileName, textChanges }: ts.FileTextChanges): boolean {
    const functions = documents.get(fileName)?.view.functions ?? [];
    return functions.some(({ decorators, undecoratedNames }) =>
      textChanges.some(
        ({ span: { start, length } }) =>
          length === 0 && decorators.at(-1)!.end <= start && start < undecoratedNames[0],
      ),
    );
  }

  /** Tries an action out, since the view offers some that cannot be moved to the original. */
  function works(...request: Parameters<ts.LanguageService["getEditsForRefactor"]>): boolean {
    const [, , , , action] = request;
    try {
      const found = service.getEditsForRefactor(...request);
      if (OUTER_CONSTANT.test(action) && found?.edits.some(insertsIntoWrapper)) return false;
      return Boolean(found && editsToOriginal(state, found.edits)?.length);
    } catch (error) {
      // One action that TypeScript fails on must not cost the whole list.
      if (error instanceof ts.OperationCanceledException) throw error;
      return false;
    }
  }

  function linesToOriginal(document: Document, range: LineRange): LineRange {
    const lineStarts = service
      .getProgram()!
      .getSourceFile(document.sourceFile.fileName)!
      .getLineStarts();
    const [from, to] = [range.start, range.end].map(
      ({ line, offset }) => lineStarts[line] + offset,
    );
    const original = toRange(document.toOriginal({ start: from, length: to - from }));
    const [start, end] = [original.start, original.end].map((at) => {
      const { line, column } = document.lines.positionAt(at);
      return { line, offset: column };
    });
    return { start, end };
  }

  /** The name to rename is new, so it is found again by counting its occurrences. */
  function renameLocationIn(
    edits: readonly ts.FileTextChanges[],
    { edits: inView, renameFilename, renameLocation }: ts.RefactorEditInfo,
  ): number | undefined {
    const document = renameFilename === undefined ? undefined : documents.get(renameFilename);
    if (!document || renameLocation === undefined) return renameLocation;
    const edited = (text: string, files: readonly ts.FileTextChanges[]) =>
      applyChanges(
        text,
        files.find(({ fileName }) => fileName === renameFilename)?.textChanges ?? [],
      ).text;
    const view = edited(document.view.mapped.text, inView);
    const name = /^[#$\p{ID_Continue}]+/u.exec(view.slice(renameLocation))?.[0];
    if (!name) return undefined;
    const pieces = edited(document.text, edits).split(name);
    const earlier = view.slice(0, renameLocation).split(name).length;
    return earlier < pieces.length ? pieces.slice(0, earlier).join(name).length : undefined;
  }

  return {
    getApplicableRefactors(fileName, selection, preferences, ...rest) {
      const inView = selectionToView(fileName, selection);
      const found = service.getApplicableRefactors(fileName, inView, preferences, ...rest);
      const document = documents.get(fileName);
      if (!document) return found;

      // Editors ask at each move of the cursor, so only the likely failures are tried ahead.
      const format = ts.getDefaultFormatCodeSettings();
      const { pos, end } = asRange(selection);
      const isNear = [...document.functions, ...document.inline].some(
        ({ whole }) => whole.start <= end && pos <= whole.end,
      );
      return found.flatMap(({ name, actions, ...refactor }) => {
        const isDoubtful = name === INLINE || (isNear && !MOVES.includes(name));
        const offered = actions
          .filter(
            (action) =>
              !isDoubtful ||
              action.notApplicableReason ||
              works(fileName, format, inView, name, action.name, preferences),
          )
          .map((action) => ({
            ...action,
            description: documents.reword(action.description),
            range: action.range && linesToOriginal(document, action.range),
          }));
        return offered.length > 0 ? [{ ...refactor, name, actions: offered }] : [];
      });
    },

    getEditsForRefactor(fileName, format, selection, refactor, ...rest) {
      const inView = selectionToView(fileName, selection, MOVES.includes(refactor));
      let found;
      try {
        found = service.getEditsForRefactor(fileName, format, inView, refactor, ...rest);
      } catch (error) {
        // The view keeps a refused decorator, and TypeScript fails an assertion on printing it.
        const hasRefusal = documents.get(fileName)?.view.scan.refusals.length;
        if (!hasRefusal || error instanceof ts.OperationCanceledException) throw error;
        return { edits: [], notApplicableReason: NOT_APPLICABLE };
      }
      if (!found) return undefined;
      const edits = editsToOriginal(state, found.edits, format);
      if (!edits) return { edits: [], notApplicableReason: NOT_APPLICABLE };
      const renameLocation = renameLocationIn(edits, found);
      const renameFilename = renameLocation === undefined ? undefined : found.renameFilename;
      return { ...found, edits, renameLocation, renameFilename };
    },

    getMoveToRefactoringFileSuggestions: (fileName, selection, ...rest) =>
      service.getMoveToRefactoringFileSuggestions(
        fileName,
        selectionToView(fileName, selection, true),
        ...rest,
      ),
  };
}
