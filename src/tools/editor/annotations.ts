// Inlay hints and semantic colours.
import type ts from "typescript";
import type { Document } from "../shared/document.js";
import type { Context, Overrides } from "./feature.js";
import { distinct, overlaps, toRange, touches } from "../shared/spans.js";

export function annotations({ service, documents }: Context): Overrides {
  /** The tokens that the user wrote inside `span`, each once and in order. */
  function tokensToOriginal<Token extends { textSpan: ts.TextSpan }>(
    document: Document,
    span: ts.TextSpan,
    tokens: readonly Token[],
  ): Token[] {
    const moved = tokens
      .filter(({ textSpan }) => document.isWritten(textSpan.start))
      .filter(
        ({ textSpan }) => document.view.mapped.segmentAt(textSpan.start).purpose !== "typesOnly",
      )
      .map((token) => ({ ...token, textSpan: document.toOriginal(token.textSpan) }))
      .filter(({ textSpan }) => overlaps(toRange(textSpan), toRange(span)));
    return distinct(moved, ({ textSpan }) => textSpan.start).sort(
      (a, b) => a.textSpan.start - b.textSpan.start,
    );
  }

  function partToOriginal(part: ts.InlayHintDisplayPart): ts.InlayHintDisplayPart {
    const { text, file, span } = part;
    return {
      ...part,
      text: documents.reword(text),
      span: file && span ? documents.toOriginal(file, span) : span,
    };
  }

  return {
    provideInlayHints(fileName, span, preferences) {
      const document = documents.get(fileName);
      const viewSpan = document?.toViewSpan(span) ?? span;
      const hints = service.provideInlayHints(fileName, viewSpan, preferences);
      return hints.flatMap((hint) => {
        const position = document ? hintPosition(document, hint) : hint.position;
        if (position === undefined || (document && !touches(toRange(span), position))) return [];
        const displayParts = hint.displayParts?.map(partToOriginal);
        return { ...hint, position, text: documents.reword(hint.text), displayParts };
      });
    },

    getEncodedSemanticClassifications(fileName, span, format) {
      const document = documents.get(fileName);
      const viewSpan = document?.toViewSpan(span) ?? span;
      const encoded = service.getEncodedSemanticClassifications(fileName, viewSpan, format);
      if (!document) return encoded;
      const tokens = [];
      for (let index = 0; index < encoded.spans.length; index += 3) {
        const [start, length, type] = encoded.spans.slice(index, index + 3);
        tokens.push({ textSpan: { start, length }, type });
      }
      const spans = tokensToOriginal(document, span, tokens).flatMap(({ textSpan, type }) => [
        textSpan.start,
        textSpan.length,
        type,
      ]);
      return { ...encoded, spans };
    },

    getSemanticClassifications(
      fileName: string,
      span: ts.TextSpan,
      format?: ts.SemanticClassificationFormat,
    ) {
      const document = documents.get(fileName);
      const viewSpan = document?.toViewSpan(span) ?? span;
      const found = service.getSemanticClassifications(fileName, viewSpan, format!);
      const tokens = found as ts.ClassifiedSpan[];
      return document ? tokensToOriginal(document, span, tokens) : tokens;
    },
  };
}

/** Undefined for a hint about generated code, or about a copy of a name. */
function hintPosition(document: Document, { position, kind }: ts.InlayHint): number | undefined {
  // A parameter's name goes before its argument; any other hint after what it describes.
  const described = kind === "Parameter" ? position : position - 1;
  if (document.view.mapped.segmentAt(described).kind !== "verbatim") return undefined;
  if (!document.isWritten(described)) return undefined;
  return document.toOriginal({ start: described, length: 1 }).start + position - described;
}
