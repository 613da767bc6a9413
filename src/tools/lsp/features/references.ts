// Find references, rename and highlights.
import { ResponseError } from "vscode-jsonrpc/node";
import * as lsp from "vscode-languageserver-protocol";
import { runAsync } from "../../shared/asking.js";
import type { Cursor } from "../../shared/core/core.js";
import * as core from "../../shared/core/references.js";
import { groupBy, type Place } from "../../shared/spans.js";
import { editsByFile, withEdits } from "../edits.js";
import type { Feature } from "../feature.js";
import type { Found, Places } from "../places.js";

type Params = lsp.TextDocumentPositionParams;
type Ranged = { range: lsp.Range };
type ByFile<Item> = (readonly [uri: string, items: Item[]])[];

/** Repeats the request at each symbol. `read` takes the items out of an answer about a file. */
async function mentionsFor<Answer, Item extends Ranged>(
  params: Params,
  places: Places,
  read: (answer: Answer, uri: string) => ByFile<Item>,
): Promise<Found<Item>[] | undefined> {
  const search = async (...at: Cursor) => {
    const found = await places.askAt<Answer>(at, params);
    if (!found) return undefined;
    return read(found, at[0]).flatMap(([uri, items]) =>
      items.map((answer) => ({ ...places.placeOf({ uri, range: answer.range }), answer })),
    );
  };
  return runAsync(core.findMentions(places, places.cursorOf(params), search));
}

function present<Item>(places: Places, inView: Found<Item>[] = []): ByFile<Item> {
  const moved = core.mentionsToOriginal(places.documents, inView);
  return groupBy(moved, ({ fileName }) => fileName).map((group) => [
    group[0].fileName,
    group.map((place) => ({ ...place.answer, range: places.locationOf(place).range })),
  ]);
}

export const references: Feature = {
  async "textDocument/references"(params: lsp.ReferenceParams, { documents, places }) {
    const search = places.search({ context: { includeDeclaration: true } });
    const cursor = places.cursorOf(params);
    const all = await runAsync(core.findMentions(places, cursor, search, { pastImport: true }));
    let found: readonly Place[] | undefined = all;
    if (all && !params.context.includeDeclaration) {
      found = all.filter((place) => !documents.functionDeclaredAt(place));
      // Only the server can tell the declaration of any other symbol.
      if (found.length === all.length)
        found = await places.search(params)(...places.symbolOf(params));
    }
    return core.mentionsToOriginal(documents, found ?? []).map((place) => places.locationOf(place));
  },

  async "textDocument/documentHighlight"(params: Params, { places }) {
    const found = await mentionsFor(params, places, (items: Ranged[], uri) => [[uri, items]]);
    return present(places, found).flatMap(([, items]) => items);
  },

  async "custom/textDocument/multiDocumentHighlight"(params: Params, { places }) {
    type Files = { uri: string; highlights: Ranged[] }[];
    const read = (files: Files) => files.map(({ uri, highlights }) => [uri, highlights] as const);
    const found = await mentionsFor(params, places, read);
    return present(places, found).map(([uri, highlights]) => ({ uri, highlights }));
  },

  async "textDocument/prepareRename"(params: Params, { documents, places }) {
    const cursor = places.cursorOf(params);
    const file = documents.file(params.textDocument.uri);
    type Prepared = Ranged & { placeholder: string };
    const found = await places.askAt<Prepared>(places.symbolOf(params), params);
    if (!found || !file) return found;
    const span = core.renamedSpan(documents, cursor, file.view.spanOf(found.range));
    if (!span) throw refusal();
    return { range: file.original.rangeOf(span), placeholder: documents.reword(found.placeholder) };
  },

  async "textDocument/rename"(params: lsp.RenameParams, { documents, places }) {
    let first: lsp.WorkspaceEdit | undefined;
    const found = await mentionsFor(params, places, (edit: lsp.WorkspaceEdit) => {
      first ??= edit;
      return editsByFile(edit).map(({ uri, edits }) => [uri, edits]);
    });
    if (!first || !found) return null;
    // An editor need not prepare, and the new name would take the place of the keyword `default`.
    const met = found.flatMap((place) => documents.functionDeclaredAt(place) ?? []);
    if (met.some(({ viewed }) => !viewed.source.name)) throw refusal();
    const files = present(places, found).map(([uri, edits]) => ({
      uri,
      edits: edits.map(({ range, newText }) => ({ range, newText: documents.reword(newText) })),
    }));
    return withEdits(first, files);
  },
};

function refusal(): Error {
  return new ResponseError(lsp.LSPErrorCodes.RequestFailed, core.CANNOT_RENAME);
}
