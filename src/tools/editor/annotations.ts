// Inlay hints and semantic colours.
import type ts from "typescript";
import { hintToOriginal, tokensToOriginal } from "../shared/annotations.js";
import type { Context, Overrides } from "./feature.js";
import { toRange, touches } from "../shared/spans.js";

export function annotations({ service, documents }: Context): Overrides {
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
        const position = document
          ? hintToOriginal(document, hint.position, hint.kind === "Parameter")
          : hint.position;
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
