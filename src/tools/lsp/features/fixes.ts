// Quick fixes, and the other edits that follow from imports.
import type * as lsp from "vscode-languageserver-protocol";
import { rangeToView } from "../../shared/selection.js";
import { distinct } from "../../shared/spans.js";
import type { DecoratedFile } from "../documents.js";
import { editsByFile, editToOriginal, textEditsToOriginal, withEdits } from "../edits.js";
import type { RequestScope, Feature } from "../feature.js";
import { diagnosticKey, diagnosticToOriginal } from "./diagnostics.js";

/** The server finds the error to fix by its exact range, and a name has several in the view. */
async function actionParamsToView(
  file: DecoratedFile,
  params: lsp.CodeActionParams,
  { ask }: RequestScope,
): Promise<lsp.CodeActionParams> {
  const { textDocument, range, context } = params;
  const asked = new Set(context.diagnostics.map(diagnosticKey));
  const report =
    asked.size > 0
      ? await ask<lsp.FullDocumentDiagnosticReport>({ textDocument }, "textDocument/diagnostic")
      : null;
  const diagnostics = (report?.items ?? []).filter((inView) => {
    const shown = diagnosticToOriginal(file, inView);
    return shown && asked.has(diagnosticKey(shown));
  });
  const { start, length } = file.original.spanOf(range);
  const { pos, end } = rangeToView(file.document, { pos: start, end: start + length });
  return {
    ...params,
    range: file.view.rangeOf({ start: pos, length: end - pos }),
    context: { ...context, diagnostics },
  };
}

export const fixes: Feature = {
  async "textDocument/codeAction"(params: lsp.CodeActionParams, scope) {
    const { documents, places, ask } = scope;
    const file = documents.file(params.textDocument.uri);
    const actions = await ask<lsp.CodeAction[]>(
      file ? await actionParamsToView(file, params, scope) : params,
    );
    if (!actions) return null;
    const moved = actions.flatMap((action) => {
      // There is no telling what a command would do with the view's positions.
      if (!action.edit || (file && action.command)) return file ? [] : action;
      const edit = editToOriginal(action.edit, places);
      if (!edit) return [];
      const fixed = action.diagnostics?.flatMap((inView) => {
        const shown = file ? diagnosticToOriginal(file, inView) : inView;
        return params.context.diagnostics.filter(
          (each) => shown && diagnosticKey(each) === diagnosticKey(shown),
        );
      });
      return { ...action, title: documents.reword(action.title), edit, diagnostics: fixed };
    });
    return file ? distinct(moved, (action) => JSON.stringify(action)) : moved;
  },

  // One file that cannot be changed is no reason to break the imports of the others.
  async "workspace/willRenameFiles"(params: lsp.RenameFilesParams, { places, ask }) {
    const edit = await ask<lsp.WorkspaceEdit>(params);
    const files = editsByFile(edit ?? {}).map(({ uri, edits }) => ({
      uri,
      edits: textEditsToOriginal(uri, edits, places) ?? [],
    }));
    return edit && withEdits(edit, files);
  },
};
