// Find references, rename and highlights. One decorated function is several symbols in the view, so
// a search that meets one of them is repeated for the others.
import { ResponseError } from "vscode-jsonrpc/node";
import * as lsp from "vscode-languageserver-protocol";
import type { DocumentFunction } from "../../shared/document.js";
import { distinct } from "../../shared/spans.js";
import type { Documents } from "../documents.js";
import { editsByFile, withEdits } from "../edits.js";
import type { Context, Feature } from "../feature.js";
import { locationKey } from "../positions.js";
import { defaultExportBehind } from "./navigation.js";

type Params = lsp.TextDocumentPositionParams;
type Search<Found> = (inView: Params) => Promise<Found[]>;

const CANNOT_RENAME = "You cannot rename this element.";

/** Adds to a search's result those for the other symbols of the functions that it met. */
async function widen<Found extends lsp.Location>(
  own: Found[],
  search: Search<Found>,
  documents: Documents,
): Promise<Found[]> {
  const met = new Map<DocumentFunction, { uri: string; offsets: number[] }>();
  for (const { uri, range } of own) {
    const file = documents.get(uri);
    const decorated = file?.functionDeclaredAt(range);
    if (!file || !decorated) continue;
    const offsets = [...(met.get(decorated)?.offsets ?? []), file.view.offsetOf(range.start)];
    met.set(decorated, { uri, offsets });
  }
  const more = [...met].flatMap(([{ viewed }, { uri, offsets }]) =>
    [viewed.binding, ...viewed.aliases, viewed.undecoratedNames[0]]
      .filter((offset) => !offsets.includes(offset))
      .map((offset) => documents.get(uri)!.view.positionOf(offset))
      .map((position) => search({ textDocument: { uri }, position })),
  );
  return [own, ...(await Promise.all(more))].flat();
}

function toOriginal<Found extends lsp.Location>(found: Found[], documents: Documents): Found[] {
  const moved = found
    .filter((place) => documents.isShown(place))
    .map((place) => ({ ...place, ...documents.toOriginal(place) }));
  return distinct(moved, locationKey);
}

/** Every mention of the symbol under the cursor, in the originals. */
export async function findReferences(
  params: Params,
  includeDeclaration: boolean,
  context: Context,
): Promise<lsp.Location[]> {
  const { documents, ask } = context;
  const searchWith = async (at: Params, includeDeclaration: boolean) =>
    (await ask<lsp.Location[]>(
      { ...at, context: { includeDeclaration } },
      "textDocument/references",
    )) ?? [];
  // Only its declaration shows that a search has met a decorated function.
  const search: Search<lsp.Location> = (at) => searchWith(at, true);
  const inView = documents.toSymbol({
    textDocument: params.textDocument,
    position: params.position,
  });
  const [direct, exported] = await Promise.all([
    search(inView),
    defaultExportBehind(inView, context),
  ]);
  const own = exported ? [...direct, ...(await search(exported))] : direct;
  const declares = ({ uri, range }: lsp.Location) => documents.get(uri)?.functionDeclaredAt(range);
  if (includeDeclaration) return toOriginal(await widen(own, search, documents), documents);
  if (!own.some(declares)) return toOriginal(await searchWith(inView, false), documents);
  const all = await widen(own, search, documents);
  return toOriginal(
    all.filter((place) => !declares(place)),
    documents,
  );
}

type Highlight = lsp.DocumentHighlight & lsp.Location;

async function highlight(params: Params, search: Search<Highlight>, documents: Documents) {
  const own = await search(documents.toSymbol(params));
  return toOriginal(await widen(own, search, documents), documents);
}

const withoutUri = ({ range, kind }: Highlight): lsp.DocumentHighlight => ({ range, kind });

export const references: Feature = {
  "textDocument/references": (params: lsp.ReferenceParams, context) =>
    findReferences(params, params.context.includeDeclaration, context),

  async "textDocument/documentHighlight"(params: Params, { documents, ask }) {
    const { uri } = params.textDocument;
    const search: Search<Highlight> = async (at) =>
      ((await ask<lsp.DocumentHighlight[]>(at)) ?? []).map((each) => ({ ...each, uri }));
    return (await highlight(params, search, documents)).map(withoutUri);
  },

  async "custom/textDocument/multiDocumentHighlight"(params: Params, { documents, ask }) {
    const search: Search<Highlight> = async (at) => {
      type Files = { uri: string; highlights: lsp.DocumentHighlight[] }[];
      const files = (await ask<Files>({ ...params, ...at })) ?? [];
      return files.flatMap(({ uri, highlights }) => highlights.map((each) => ({ ...each, uri })));
    };
    const found = await highlight(params, search, documents);
    return [...new Set(found.map(({ uri }) => uri))].map((uri) => ({
      uri,
      highlights: found.filter((each) => each.uri === uri).map(withoutUri),
    }));
  },

  async "textDocument/prepareRename"(params: Params, { documents, ask }) {
    const file = documents.get(params.textDocument.uri);
    const found = await ask<{ range: lsp.Range; placeholder: string }>(documents.toSymbol(params));
    if (!found || !file) return found;
    if (!file.isWritten(found.range)) throw refusal();
    const range = file.nameAt(params.position) ?? file.toOriginal(found.range);
    return { range, placeholder: documents.reword(found.placeholder) };
  },

  async "textDocument/rename"(params: lsp.RenameParams, { documents, ask }) {
    const placesOf = (edit: lsp.WorkspaceEdit | null) =>
      editsByFile(edit ?? {}).flatMap(({ uri, edits }) => edits.map((each) => ({ ...each, uri })));
    const own = await ask<lsp.WorkspaceEdit>(documents.toSymbol(params));
    if (!own) return null;
    const search = async (at: Params) => placesOf(await ask({ ...params, ...at }));
    const found = await widen(placesOf(own), search, documents);
    // The new name would take the place of the keyword `default`.
    const met = found.flatMap(
      ({ uri, range }) => documents.get(uri)?.functionDeclaredAt(range) ?? [],
    );
    if (met.some(({ viewed }) => !viewed.source.name)) throw refusal();
    const moved = toOriginal(found, documents);
    const files = [...new Set(moved.map(({ uri }) => uri))].map((uri) => ({
      uri,
      edits: moved
        .filter((each) => each.uri === uri)
        .map(({ range, newText }) => ({ range, newText: documents.reword(newText) })),
    }));
    return withEdits(own, files);
  },
};

function refusal(): Error {
  return new ResponseError(lsp.LSPErrorCodes.RequestFailed, CANNOT_RENAME);
}
