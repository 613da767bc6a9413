// Find references, rename and highlights. One decorated function is several symbols in the view, so
// a search that meets one of them is repeated for the others.
import type ts from "typescript";
import { defaultExportBehind } from "./default-import.js";
import type { DocumentFunction } from "../shared/document.js";
import type { Context, Overrides } from "./feature.js";
import { distinct, placeKey } from "../shared/spans.js";

type Search<Found> = (fileName: string, offset: number) => readonly Found[] | undefined;

export function references(context: Context): Overrides {
  const { service, documents } = context;

  /** The search's own result, then those for the other symbols of the functions that it met. */
  function widen<Found>(
    fileName: string,
    position: number,
    search: Search<Found>,
    placesOf: (found: Found) => readonly ts.DocumentSpan[],
  ): { own: readonly Found[]; more: Found[] } | undefined {
    const own = search(fileName, documents.toSymbol(fileName, position));
    if (!own) return undefined;
    const places = own.flatMap(placesOf);
    const met = new Map<DocumentFunction, string>();
    for (const { fileName, textSpan } of places) {
      const decorated = documents.get(fileName)?.functionDeclaredAt(textSpan.start);
      if (decorated) met.set(decorated, fileName);
    }
    const more = [...met].flatMap(([{ viewed }, owner]) =>
      [viewed.binding, ...viewed.aliases, viewed.undecoratedNames[0]]
        .filter(
          (at) => !places.some((each) => each.fileName === owner && each.textSpan.start === at),
        )
        .flatMap((at) => search(owner, at) ?? []),
    );
    return { own, more };
  }

  function isShown({ fileName, textSpan: { start } }: ts.DocumentSpan): boolean {
    const document = documents.get(fileName);
    return (
      !document || document.isWritten(start) || document.functionDeclaredAt(start) !== undefined
    );
  }

  function toOriginal<Place extends ts.DocumentSpan>(places: readonly Place[]): Place[] {
    const moved = places.filter(isShown).map((place) => documents.placeToOriginal(place));
    return distinct(moved, placeKey);
  }

  function findPlaces<Place extends ts.DocumentSpan>(
    fileName: string,
    position: number,
    search: Search<Place>,
  ): Place[] | undefined {
    const found = widen(fileName, position, search, (place) => [place]);
    return found && toOriginal([...found.own, ...found.more]);
  }

  function toViewPlace<Place extends ts.DocumentSpan>(place: Place): Place {
    const start = documents.toSymbol(place.fileName, place.textSpan.start);
    return { ...place, textSpan: { ...place.textSpan, start } };
  }

  return {
    getReferencesAtPosition: (fileName, position) =>
      findPlaces(fileName, position, (...at) => service.getReferencesAtPosition(...at)),

    getFileReferences: (fileName) => toOriginal(service.getFileReferences(fileName)),

    findReferences(fileName, position) {
      const search: Search<ts.ReferencedSymbol> = (...at) => {
        const direct = service.findReferences(...at);
        const exported = direct && defaultExportBehind(context, ...at);
        return exported ? [...direct, ...(service.findReferences(...exported) ?? [])] : direct;
      };
      const found = widen(fileName, position, search, (symbol) => symbol.references);
      if (!found) return undefined;
      // TypeScript marks definitions only when the search starts at one.
      const marksDefinitions = found.own[0]?.references[0]?.isDefinition !== undefined;
      const seen = new Set<string>();
      const symbols = new Map<string, ts.ReferencedSymbol>();
      for (const symbol of [...found.own, ...found.more]) {
        const definition = {
          ...documents.placeToOriginal(symbol.definition),
          name: documents.reword(symbol.definition.name),
          displayParts: documents.partsToOriginal(symbol.definition.displayParts),
        };
        const key = placeKey(definition);
        if (!symbols.has(key)) symbols.set(key, { definition, references: [] });
        for (const reference of toOriginal(symbol.references)) {
          if (seen.has(placeKey(reference))) continue;
          seen.add(placeKey(reference));
          const isDefinition = marksDefinitions ? reference.isDefinition : undefined;
          symbols.get(key)!.references.push({ ...reference, isDefinition });
        }
      }
      return [...symbols.values()].filter((symbol) => symbol.references.length > 0);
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
      const document = documents.get(fileName);
      const offset = documents.toSymbol(fileName, position);
      const info = service.getRenameInfo(fileName, offset, preferences);
      if (!info.canRename) return info;
      if (document && !document.isWritten(info.triggerSpan.start)) {
        return { canRename: false, localizedErrorMessage: "You cannot rename this element." };
      }
      return {
        ...info,
        displayName: documents.reword(info.displayName),
        fullDisplayName: documents.reword(info.fullDisplayName),
        triggerSpan: document?.nameAt(position) ?? documents.toOriginal(fileName, info.triggerSpan),
      };
    },

    findRenameLocations: (fileName, position, strings, comments, preferences) =>
      findPlaces(fileName, position, (...at) =>
        service.findRenameLocations(...at, strings, comments, preferences as ts.UserPreferences),
      ),

    getDocumentHighlights(fileName, position, filesToSearch) {
      const places = findPlaces(fileName, position, (name, offset) =>
        service
          .getDocumentHighlights(name, offset, filesToSearch)
          ?.flatMap((file) =>
            file.highlightSpans.map((span) => ({ ...span, fileName: file.fileName })),
          ),
      );
      if (!places) return undefined;
      return [...new Set(places.map((place) => place.fileName))].map((name) => ({
        fileName: name,
        highlightSpans: places.filter((place) => place.fileName === name),
      }));
    },
  };
}
