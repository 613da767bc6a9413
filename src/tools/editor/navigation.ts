// Go to definition, type definition, implementation and symbol.
import type ts from "typescript";
import { defaultExportBehind } from "./default-import.js";
import type { DocumentFunction } from "../shared/document.js";
import type { Context, Overrides } from "./feature.js";
import { distinct, placeKey, toSpan } from "../shared/spans.js";

type Definitions = readonly ts.DefinitionInfo[];

export function navigation(context: Context): Overrides {
  const { ts, service, documents } = context;
  const { functionElement, interfaceElement, moduleElement, typeElement } = ts.ScriptElementKind;

  /** An anonymous export has no name to point at, so its definition is the whole statement. */
  function functionOf(place: ts.DocumentSpan & { kind: string }): DocumentFunction | undefined {
    const { fileName, textSpan, kind } = place;
    const document = documents.get(fileName);
    const isAnonymous = ({ viewed }: DocumentFunction) =>
      !viewed.source.name && viewed.start === textSpan.start;
    return (
      document?.functionDeclaredAt(textSpan.start) ??
      (kind === moduleElement ? undefined : document?.functions.find(isAnonymous))
    );
  }

  const isUndecorated = (decorated: DocumentFunction, { textSpan }: ts.DocumentSpan): boolean =>
    textSpan.start !== decorated.viewed.binding &&
    decorated.viewed.undecoratedNames.includes(textSpan.start);

  function toOriginal(definitions: Definitions): Definitions {
    const moved = definitions.flatMap((definition) => {
      const decorated = functionOf(definition);
      const containerName = definition.containerName && documents.reword(definition.containerName);
      if (!decorated) {
        return {
          ...documents.placeToOriginal(definition),
          name: documents.reword(definition.name),
          containerName,
        };
      }
      const { name = "default" } = decorated.viewed.source;
      const contextSpan = toSpan(decorated.whole);
      const spans = !decorated.viewed.source.name
        ? [contextSpan]
        : isUndecorated(decorated, definition)
          ? [documents.toOriginal(definition.fileName, definition.textSpan)]
          : decorated.names.map(toSpan);
      return spans.map((textSpan) => ({
        ...definition,
        name,
        containerName,
        textSpan,
        contextSpan,
      }));
    });
    return distinct(moved, placeKey);
  }

  /**
   * For a call of a `const`, TypeScript adds the signature that was called. It is kept where it is
   * one of the function's overloads, and dropped where it is a wrapper inside the decorator.
   */
  function withoutWrappers(definitions: Definitions): Definitions {
    const decorated = definitions.map(functionOf).find(Boolean);
    const own = definitions.filter((each) => functionOf(each) === decorated);
    if (!decorated || own.every((each) => isUndecorated(decorated, each))) return definitions;
    const called = own.filter((each) => isUndecorated(decorated, each));
    const sameNamedTypes = definitions.filter(
      ({ kind }) => kind === interfaceElement || kind === typeElement,
    );
    return [...(called.length > 0 ? called : own), ...sameNamedTypes];
  }

  /** From any of its own names, a function's definition is its implementation. */
  function definitionsAt(fileName: string, position: number, found: Definitions): Definitions {
    const definitions = toOriginal(withoutWrappers(found));
    const signatures = documents.get(fileName)?.functionAt(position)?.names.slice(0, -1) ?? [];
    return definitions.filter(
      ({ textSpan }) => !signatures.some(({ start }) => start === textSpan.start),
    );
  }

  return {
    getDefinitionAtPosition(fileName, position, ...flags) {
      const offset = documents.toSymbol(fileName, position);
      const found = service.getDefinitionAtPosition(fileName, offset, ...flags);
      return found && definitionsAt(fileName, position, found);
    },

    getDefinitionAndBoundSpan(fileName, position) {
      const offset = documents.toSymbol(fileName, position);
      const found = service.getDefinitionAndBoundSpan(fileName, offset);
      if (!found) return undefined;
      const name = documents.get(fileName)?.nameAt(position);
      return {
        definitions: found.definitions && definitionsAt(fileName, position, found.definitions),
        textSpan: name ?? documents.toOriginal(fileName, found.textSpan),
      };
    },

    getTypeDefinitionAtPosition(fileName, position) {
      const offset = documents.toSymbol(fileName, position);
      const found = service.getTypeDefinitionAtPosition(fileName, offset);
      return found && toOriginal(found);
    },

    getImplementationAtPosition(fileName, position) {
      const offset = documents.toSymbol(fileName, position);
      const direct = service.getImplementationAtPosition(fileName, offset);
      const exported = direct?.length ? undefined : defaultExportBehind(context, fileName, offset);
      const found = exported ? service.getImplementationAtPosition(...exported) : direct;
      const moved = found?.map((place) => {
        const decorated = functionOf(place);
        return {
          ...documents.placeToOriginal(place),
          ...(decorated && { textSpan: toSpan(decorated.names.at(-1)!) }),
          displayParts: documents.partsToOriginal(place.displayParts),
        };
      });
      return moved && distinct(moved, placeKey);
    },

    getNavigateToItems(search, maxCount, ...rest) {
      const items: ts.NavigateToItem[] = [];
      // The limit applies once generated names are out of the way.
      for (const item of service.getNavigateToItems(search, undefined, ...rest)) {
        if (items.length === maxCount) break;
        const { fileName, name, textSpan } = item;
        const document = documents.get(fileName);
        if (documents.isGeneratedName(name) || name === document?.defaultStandIn) continue;
        const decorated = document?.functionDeclaredAt(textSpan.start);
        items.push({
          ...item,
          kind: decorated?.viewed.source.kind === "function" ? functionElement : item.kind,
          containerName: documents.reword(item.containerName),
          textSpan: decorated ? toSpan(decorated.whole) : documents.toOriginal(fileName, textSpan),
        });
      }
      return items;
    },
  };
}
