// Find references, rename and highlights.
import type ts from "typescript";
import { runSync } from "../shared/asking.js";
import type { Cursor, Search } from "../shared/core/core.js";
import * as core from "../shared/core/references.js";
import { groupBy, placeKey, type Place } from "../shared/spans.js";
import type { PluginState, Overrides } from "./feature.js";

export function references(state: PluginState): Overrides {
  const { service, documents } = state;

  function findPlaces<Found extends Place>(at: Cursor, search: Search<Found>) {
    const found = runSync(core.findMentions(state, at, search));
    return found && core.mentionsToOriginal(documents, found);
  }

  function toViewPlace<Found extends Place>(place: Found): Found {
    const start = documents.toSymbol(place.fileName, place.textSpan.start);
    return { ...place, textSpan: { ...place.textSpan, start } };
  }

  return {
    getReferencesAtPosition: (...cursor) =>
      findPlaces(cursor, (...at) => service.getReferencesAtPosition(...at)),

    getFileReferences: (fileName) =>
      core.mentionsToOriginal(documents, service.getFileReferences(fileName)),

    findReferences(...cursor) {
      const search = (...at: Cursor) =>
        service
          .findReferences(...at)
          ?.flatMap(({ definition, references }) =>
            references.map((reference) => ({ ...reference, definition })),
          );
      const found = runSync(core.findMentions(state, cursor, search, { pastImport: true }));
      if (!found) return undefined;
      // TypeScript marks definitions only when the search starts at one.
      const marksDefinitions = found[0]?.isDefinition !== undefined;
      const groups = groupBy(core.mentionsToOriginal(documents, found), ({ definition }) =>
        placeKey(documents.placeToOriginal(definition)),
      );
      return groups.map((group) => ({
        definition: {
          ...documents.placeToOriginal(group[0].definition),
          name: documents.reword(group[0].definition.name),
          displayParts: documents.partsToOriginal(group[0].definition.displayParts),
        },
        references: group.map((each) => ({
          ...each,
          definition: undefined,
          isDefinition: marksDefinitions ? each.isDefinition : undefined,
        })),
      }));
    },

    // With several projects, tsserver hands the results back to have their nodes looked up.
    updateIsDefinitionOfReferencedSymbols(symbols, definitions) {
      const originals = new Map<ts.DocumentSpan, ts.ReferencedSymbolEntry>();
      const inView = symbols.map((symbol) => ({
        ...symbol,
        references: symbol.references.map((reference) => {
          const moved = toViewPlace(reference);
          originals.set(moved, reference);
          return moved;
        }),
      }));
      const isUpdated = service.updateIsDefinitionOfReferencedSymbols(inView, {
        has: (place) => definitions.has(originals.get(place) ?? place),
        add: (place) => definitions.add(originals.get(place) ?? place),
      });
      for (const moved of inView.flatMap((symbol) => symbol.references)) {
        originals.get(moved)!.isDefinition = moved.isDefinition;
      }
      return isUpdated;
    },

    getRenameInfo(fileName, position, preferences?: ts.UserPreferences) {
      const offset = documents.toSymbol(fileName, position);
      const info = service.getRenameInfo(fileName, offset, preferences);
      if (!info.canRename) return info;
      const triggerSpan = core.renamedSpan(documents, [fileName, position], info.triggerSpan);
      if (!triggerSpan) return { canRename: false, localizedErrorMessage: core.CANNOT_RENAME };
      return {
        ...info,
        displayName: documents.reword(info.displayName),
        fullDisplayName: documents.reword(info.fullDisplayName),
        triggerSpan,
      };
    },

    findRenameLocations: (fileName, position, strings, comments, preferences) =>
      findPlaces([fileName, position], (...at) =>
        service.findRenameLocations(...at, strings, comments, preferences as ts.UserPreferences),
      ),

    getDocumentHighlights(fileName, position, filesToSearch) {
      const places = findPlaces([fileName, position], (name, offset) =>
        service
          .getDocumentHighlights(name, offset, filesToSearch)
          ?.flatMap((file) =>
            file.highlightSpans.map((span) => ({ ...span, fileName: file.fileName })),
          ),
      );
      if (!places) return undefined;
      return groupBy(places, (place) => place.fileName).map((highlightSpans) => ({
        fileName: highlightSpans[0].fileName,
        highlightSpans,
      }));
    },
  };
}
