// Inlay hints, semantic colours and code lenses.
import * as lsp from "vscode-languageserver-protocol";
import { tokensToOriginal, hintToOriginal, type Token } from "../../shared/annotations.js";
import { mentionsToOriginal } from "../../shared/core/references.js";
import { toRange, touches } from "../../shared/spans.js";
import type { DecoratedFile } from "../documents.js";
import type { RequestScope, Feature } from "../feature.js";

/** A token is five numbers: line and column, each from the token before, length, type, modifiers. */
function decode({ view }: DecoratedFile, data: number[]): Token[] {
  const tokens = [];
  for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
    const [lines, columns, length, type, modifiers] = data.slice(index, index + 5);
    line += lines;
    character = lines > 0 ? columns : character + columns;
    tokens.push({
      textSpan: { start: view.offsetOf({ line, character }), length },
      type,
      modifiers,
    });
  }
  return tokens;
}

function encode({ original }: DecoratedFile, tokens: Token[]): number[] {
  let previous = { line: 0, character: 0 };
  return tokens.flatMap(({ textSpan, type, modifiers }) => {
    const { line, character } = previous;
    previous = original.positionOf(textSpan.start);
    const columns = previous.character - (previous.line === line ? character : 0);
    return [previous.line - line, columns, textSpan.length, type, modifiers];
  });
}

async function semanticTokens(
  params: lsp.SemanticTokensParams & { range?: lsp.Range },
  { documents, legend, ask }: RequestScope,
): Promise<lsp.SemanticTokens | null> {
  const { textDocument, range } = params;
  const file = documents.file(textDocument.uri);
  if (!file) return ask(params);
  const found = await ask<lsp.SemanticTokens>({
    ...params,
    range: range && file.toViewRange(range),
  });
  const { document, original } = file;
  const span = range ? original.spanOf(range) : { start: 0, length: document.text.length };
  const tokens = found && tokensToOriginal(document, span, decode(file, found.data), legend);
  return tokens && { data: encode(file, tokens) };
}

/** What a lens on a decorated file carries, so that the server gets its own lens back. */
interface LensData {
  uri: string;
  inView?: lsp.CodeLens;
}

export const annotations: Feature = {
  "textDocument/semanticTokens/full": semanticTokens,
  "textDocument/semanticTokens/range": semanticTokens,

  async "textDocument/inlayHint"(params: lsp.InlayHintParams, { documents, ask }) {
    const file = documents.file(params.textDocument.uri);
    const range = file?.toViewRange(params.range) ?? params.range;
    const hints = await ask<lsp.InlayHint[]>({ ...params, range });
    const partToOriginal = (part: lsp.InlayHintLabelPart) => ({
      ...part,
      value: documents.reword(part.value),
      location: part.location && documents.locationToOriginal(part.location),
    });
    return hints?.flatMap((hint) => {
      const label =
        typeof hint.label === "string"
          ? documents.reword(hint.label)
          : hint.label.map(partToOriginal);
      if (!file) return { ...hint, label };
      const { document, view, original } = file;
      const isParameter = hint.kind === lsp.InlayHintKind.Parameter;
      const at = hintToOriginal(document, view.offsetOf(hint.position), isParameter);
      if (at === undefined || !touches(toRange(original.spanOf(params.range)), at)) return [];
      return { ...hint, label, position: original.positionOf(at), textEdits: undefined };
    });
  },

  async "textDocument/codeLens"(params: lsp.CodeLensParams, { documents, ask }) {
    const { uri } = params.textDocument;
    const file = documents.file(uri);
    const lenses = await ask<lsp.CodeLens[]>(params);
    if (!file || !lenses) return lenses;
    const moved = lenses.flatMap((inView) => {
      const viewed = file.functionDeclaredAt(inView.range)?.viewed;
      // For a function's other symbols, the server would count the uses that only the view makes.
      const isCountedRight =
        !viewed ||
        (viewed.source.exported === "named" &&
          viewed.binding === file.view.offsetOf(inView.range.start));
      if (!isCountedRight || !file.isWritten(inView.range)) return [];
      return { range: file.toOriginal(inView.range), data: { uri, inView } satisfies LensData };
    });
    return moved;
  },

  async "codeLens/resolve"(lens: lsp.CodeLens, { documents, places, ask }) {
    const { inView = lens } = lens.data as LensData;
    const command = (await ask<lsp.CodeLens>(inView))?.command;
    if (!command?.arguments) return { ...lens, command };
    // The command shows a list of places, at a position in a file.
    const [uri, , locations] = command.arguments as [string, lsp.Position, lsp.Location[]];
    const found = locations.map((each) => places.placeOf(each));
    const shown = mentionsToOriginal(documents, found).map((each) => places.locationOf(each));
    return { ...lens, command: { ...command, arguments: [uri, lens.range.start, shown] } };
  },
};
