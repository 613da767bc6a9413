// Go to definition, type definition, implementation and symbol.
import type ts from "typescript";
import { runSync } from "../shared/asking.js";
import type { Cursor } from "../shared/core/core.js";
import * as core from "../shared/core/navigation.js";
import { toSpan } from "../shared/spans.js";
import type { PluginState, Overrides } from "./feature.js";

export function navigation(state: PluginState): Overrides {
  const { ts, service, documents } = state;

  function present({ place, decorated }: core.Destination<ts.DefinitionInfo>): ts.DefinitionInfo {
    const containerName = place.containerName && documents.reword(place.containerName);
    if (!decorated) return { ...place, name: documents.reword(place.name), containerName };
    // To tsserver, the definition of an anonymous export is the whole statement.
    const { name } = decorated.viewed.source;
    const textSpan = name ? place.textSpan : toSpan(decorated.whole);
    return { ...place, name: name ?? "default", containerName, textSpan };
  }

  const definitionsOf = (at: Cursor, found?: readonly ts.DefinitionInfo[]) =>
    found && core.definitionsOf(documents, at, found).map(present);

  return {
    getDefinitionAtPosition(fileName, position, ...flags) {
      const offset = documents.toSymbol(fileName, position);
      const found = service.getDefinitionAtPosition(fileName, offset, ...flags);
      return definitionsOf([fileName, position], found);
    },

    getDefinitionAndBoundSpan(fileName, position) {
      const offset = documents.toSymbol(fileName, position);
      const found = service.getDefinitionAndBoundSpan(fileName, offset);
      if (!found) return undefined;
      const name = documents.get(fileName)?.nameAt(position);
      return {
        definitions: definitionsOf([fileName, position], found.definitions),
        textSpan: name ?? documents.toOriginal(fileName, found.textSpan),
      };
    },

    getTypeDefinitionAtPosition(fileName, position) {
      const offset = documents.toSymbol(fileName, position);
      const found = service.getTypeDefinitionAtPosition(fileName, offset);
      return found && core.destinationsOf(documents, found).map(present);
    },

    getImplementationAtPosition(...cursor) {
      const search = (...at: Cursor) => service.getImplementationAtPosition(...at);
      return runSync(core.findImplementations(state, cursor, search))?.map(({ place }) => ({
        ...place,
        displayParts: documents.partsToOriginal(place.displayParts),
      }));
    },

    getNavigateToItems(search, maxCount, ...rest) {
      const items: ts.NavigateToItem[] = [];
      // The limit applies once generated names are out of the way.
      for (const item of service.getNavigateToItems(search, undefined, ...rest)) {
        if (items.length === maxCount) break;
        const symbol = core.symbolToOriginal(documents, item.name, item);
        if (!symbol) continue;
        items.push({
          ...item,
          kind: symbol.isFunction ? ts.ScriptElementKind.functionElement : item.kind,
          containerName: documents.reword(item.containerName),
          textSpan: symbol.decorated ? toSpan(symbol.decorated.whole) : symbol.place.textSpan,
        });
      }
      return items;
    },
  };
}
