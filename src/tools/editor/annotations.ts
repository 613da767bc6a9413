// Inlay hints and semantic colours.
import type ts from "typescript";
import { hintToOriginal, tokensToOriginal, type Token } from "../shared/annotations.js";
import type { PluginState, Overrides } from "./feature.js";
import { toRange, touches } from "../shared/spans.js";

/** From services/classifier2020.ts in TypeScript 6.0, which does not export them. A type counts from 1. */
const LEGEND = { function: 11, local: 1 << 5 };

const decode = (code: number) => ({ type: code >> 8, modifiers: code & 0xff });
const encode = ({ type, modifiers }: Token): number => (type << 8) | modifiers;

export function annotations({ ts, service, documents }: PluginState): Overrides {
  /** The older format has no colour for functions. */
  const legendOf = (format?: ts.SemanticClassificationFormat) =>
    format === ts.SemanticClassificationFormat.TwentyTwenty ? LEGEND : {};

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
        const [start, length, code] = encoded.spans.slice(index, index + 3);
        tokens.push({ textSpan: { start, length }, ...decode(code) });
      }
      const spans = tokensToOriginal(document, span, tokens, legendOf(format)).flatMap((token) => [
        token.textSpan.start,
        token.textSpan.length,
        encode(token),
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
      if (!document) return found as ts.ClassifiedSpan[];
      // Its kinds are strings in the older format, and pass through as they are.
      const tokens = found.map(({ textSpan, classificationType: kind }) => ({
        textSpan,
        kind,
        ...decode(Number(kind)),
      }));
      return tokensToOriginal(document, span, tokens, legendOf(format)).map((token) => ({
        textSpan: token.textSpan,
        classificationType: typeof token.kind === "string" ? token.kind : encode(token),
      })) as ts.ClassifiedSpan[];
    },
  };
}
