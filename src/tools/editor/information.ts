// Hover, completions and signature help.
import type ts from "typescript";
import { DEFAULT_STAND_IN } from "../../../transformer/views/names.js";
import { runSync } from "../shared/asking.js";
import type { Cursor } from "../shared/core/core.js";
import { standInAt } from "../shared/core/navigation.js";
import { editsToOriginal } from "../shared/edits.js";
import type { PluginState, Overrides } from "./feature.js";

interface Documented {
  documentation?: ts.SymbolDisplayPart[];
  tags?: ts.JSDocTagInfo[];
}

export function information(state: PluginState): Overrides {
  const { service, documents } = state;
  const parts = (list: readonly ts.SymbolDisplayPart[]) => documents.partsToOriginal(list);

  function documented<Item extends Documented>(item: Item): Item {
    return {
      ...item,
      documentation: item.documentation && parts(item.documentation),
      tags: item.tags?.map((tag) => ({ ...tag, text: tag.text && parts(tag.text) })),
    };
  }

  function isGenerated(fileName: string, { name, data }: ts.CompletionEntry): boolean {
    if (documents.isGeneratedName(name)) return true;
    return (
      name.endsWith(DEFAULT_STAND_IN) &&
      name === documents.get(data?.fileName ?? fileName)?.defaultStandIn
    );
  }

  function withoutStandIn(list: ts.SymbolDisplayPart[], ...at: Cursor): ts.SymbolDisplayPart[] {
    if (!list.some(({ text }) => text.endsWith(DEFAULT_STAND_IN))) return list;
    const standIn = runSync(standInAt(state, at));
    return list.map((part) => (part.text === standIn ? { ...part, text: "default" } : part));
  }

  const completionOffset = (fileName: string, position: number): number =>
    documents.get(fileName)?.toCompletion(position) ?? position;

  return {
    getQuickInfoAtPosition(fileName, position, ...rest) {
      const document = documents.get(fileName);
      const offset = documents.toSymbol(fileName, position);
      const info = service.getQuickInfoAtPosition(fileName, offset, ...rest);
      if (!info) return undefined;
      const name = document?.nameAt(position);
      if (document && !name && !document.isWritten(info.textSpan.start)) return undefined;
      return {
        ...documented(info),
        textSpan: name ?? documents.toOriginal(fileName, info.textSpan),
        displayParts:
          info.displayParts && parts(withoutStandIn(info.displayParts, fileName, offset)),
      };
    },

    getCompletionsAtPosition(fileName, position, ...rest) {
      const offset = completionOffset(fileName, position);
      const list = service.getCompletionsAtPosition(fileName, offset, ...rest);
      if (!list) return undefined;
      const document = documents.get(fileName);
      const entries = list.entries.filter((entry) => !isGenerated(fileName, entry));
      if (!document) return { ...list, entries };
      const replaced = (span: ts.TextSpan | undefined) => span && document.writtenPart(span);
      return {
        ...list,
        optionalReplacementSpan: replaced(list.optionalReplacementSpan),
        entries: entries.map((entry) =>
          entry.replacementSpan
            ? { ...entry, replacementSpan: replaced(entry.replacementSpan) }
            : entry,
        ),
      };
    },

    getCompletionEntryDetails(fileName, position, ...rest) {
      const offset = completionOffset(fileName, position);
      const details = service.getCompletionEntryDetails(fileName, offset, ...rest);
      return (
        details && {
          ...documented(details),
          displayParts: parts(details.displayParts),
          codeActions: details.codeActions?.flatMap((action) => {
            const changes = editsToOriginal(state, action.changes);
            return changes ? [{ ...action, changes }] : [];
          }),
        }
      );
    },

    getCompletionEntrySymbol: (fileName, position, ...rest) =>
      service.getCompletionEntrySymbol(fileName, completionOffset(fileName, position), ...rest),

    getSignatureHelpItems(fileName, position, options) {
      const document = documents.get(fileName);
      const offset = document?.toCursor(position) ?? position;
      const help = service.getSignatureHelpItems(fileName, offset, options);
      if (!help) return undefined;
      // In the view, the whole function is an argument of its decorators.
      if (document && !document.isWritten(help.applicableSpan.start - 1)) return undefined;
      return {
        ...help,
        applicableSpan: document?.writtenPart(help.applicableSpan) ?? help.applicableSpan,
        items: help.items.map((item) => ({
          ...documented(item),
          prefixDisplayParts: parts(item.prefixDisplayParts),
          suffixDisplayParts: parts(item.suffixDisplayParts),
          parameters: item.parameters.map((parameter) => ({
            ...documented(parameter),
            displayParts: parts(parameter.displayParts),
          })),
        })),
      };
    },
  };
}
