// Features that need no types. TypeScript's parser takes decorators on functions, so they are
// answered from the original.
import type * as lsp from "vscode-languageserver-protocol";
import { loadTypeScript } from "../../../../transformer/project/typescript.js";
import { hideForFormatting } from "../../shared/formatter.js";
import { overlaps, toRange } from "../../shared/spans.js";
import type { Context, Feature } from "../feature.js";

interface Params {
  textDocument: lsp.TextDocumentIdentifier;
}

function fromOriginal<Result>(
  params: Params,
  { documents, ask, askAbout }: Context,
  { uri } = params.textDocument,
): Promise<Result | null> {
  const file = documents.file(uri);
  if (!file) return ask(params);
  return askAbout({ text: file.document.text, languageId: file.languageId }, params);
}

async function formatFrom(
  start: lsp.Position,
  params: Params,
  { documents, ask, askAbout }: Context,
): Promise<lsp.TextEdit[] | null> {
  const file = documents.file(params.textDocument.uri);
  if (!file) return ask(params);
  const { document, original, languageId } = file;
  const { text, hidden } = hideForFormatting(
    loadTypeScript(),
    document.text,
    document.sourceFile.fileName,
    original.offsetOf(start),
  );
  const edits = await askAbout<lsp.TextEdit[]>({ text, languageId }, params);
  const isVisible = ({ range }: lsp.TextEdit) =>
    !hidden.some((each) => overlaps(each, toRange(original.spanOf(range))));
  return edits && edits.filter(isVisible);
}

export const syntax: Feature = {
  "textDocument/foldingRange": fromOriginal,
  "textDocument/selectionRange": fromOriginal,
  "textDocument/linkedEditingRange": fromOriginal,
  "textDocument/formatting": fromOriginal,

  "textDocument/rangeFormatting": (params: lsp.DocumentRangeFormattingParams, context) =>
    formatFrom(params.range.start, params, context),

  "textDocument/onTypeFormatting": (params: lsp.DocumentOnTypeFormattingParams, context) =>
    formatFrom(params.position, params, context),

  // Closes a JSX tag.
  "textDocument/_vs_onAutoInsert": (
    params: Params & { _vs_textDocument?: lsp.TextDocumentIdentifier },
    context,
  ) => fromOriginal(params, context, params._vs_textDocument),

  async "textDocument/documentSymbol"(params: Params, context) {
    const { uri } = params.textDocument;
    type Symbols = (lsp.DocumentSymbol | lsp.SymbolInformation)[];
    const symbols = await fromOriginal<Symbols>(params, context);
    const inFile = (symbol: Symbols[number]) =>
      "location" in symbol ? { ...symbol, location: { ...symbol.location, uri } } : symbol;
    return symbols && symbols.map(inFile);
  },
};
