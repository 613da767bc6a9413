// Go to definition, type definition, implementation and symbol.
import type ts from "typescript";
import { defaultExportBehind } from "./default-import.js";
import type { Subject } from "./document.js";
import type { Context, Overrides } from "./feature.js";
import { distinct, placeKey, toSpan } from "./spans.js";

type Definitions = readonly ts.DefinitionInfo[];

export function navigation(context: Context): Overrides {
  const { ts, service, documents } = context;
  const { functionElement, interfaceElement, moduleElement, typeElement } = ts.ScriptElementKind;

  /** An anonymous export has no name to point at, so its definition is the whole statement. */
  function subjectOf({
    fileName,
    textSpan,
    kind,
  }: ts.DocumentSpan & { kind: string }): Subject | undefined {
    const document = documents.get(fileName);
    const isAnonymous = ({ viewed }: Subject) =>
      !viewed.source.name && viewed.start === textSpan.start;
    return (
      document?.subjectDeclaredAt(textSpan.start) ??
      (kind === moduleElement ? undefined : document?.subjects.find(isAnonymous))
    );
  }

  const isUndecorated = (subject: Subject, { textSpan }: ts.DocumentSpan): boolean =>
    subject.inner.includes(textSpan.start);

  function toOriginal(definitions: Definitions): Definitions {
    const moved = definitions.flatMap((definition) => {
      const subject = subjectOf(definition);
      const containerName = definition.containerName && documents.reword(definition.containerName);
      if (!subject) {
        return {
          ...documents.placeToOriginal(definition),
          name: documents.reword(definition.name),
          containerName,
        };
      }
      const { name = "default" } = subject.viewed.source;
      const contextSpan = toSpan(subject.whole);
      const spans = !subject.viewed.source.name
        ? [contextSpan]
        : isUndecorated(subject, definition)
          ? [documents.toOriginal(definition.fileName, definition.textSpan)]
          : subject.names.map(toSpan);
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
   * For a call of a `const`, TypeScript adds the signature that was called. That is welcome where it
   * picks one of the function's overloads, and a detour where it is a wrapper inside the decorator.
   */
  function withoutDetours(definitions: Definitions): Definitions {
    const subject = definitions.map(subjectOf).find(Boolean);
    const own = definitions.filter((each) => subjectOf(each) === subject);
    if (!subject || own.every((each) => isUndecorated(subject, each))) return definitions;
    const called = own.filter((each) => isUndecorated(subject, each));
    const namesakes = definitions.filter(
      ({ kind }) => kind === interfaceElement || kind === typeElement,
    );
    return [...(called.length > 0 ? called : own), ...namesakes];
  }

  /** From any of its own names, a function's definition is its implementation. */
  function definitionsAt(fileName: string, position: number, found: Definitions): Definitions {
    const definitions = toOriginal(withoutDetours(found));
    const signatures = documents.get(fileName)?.subjectAt(position)?.names.slice(0, -1) ?? [];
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
        const subject = subjectOf(place);
        return {
          ...documents.placeToOriginal(place),
          ...(subject && { textSpan: toSpan(subject.names.at(-1)!) }),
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
        const subject = document?.subjectDeclaredAt(textSpan.start);
        items.push({
          ...item,
          kind: subject?.viewed.source.kind === "function" ? functionElement : item.kind,
          containerName: documents.reword(item.containerName),
          textSpan: subject ? toSpan(subject.whole) : documents.toOriginal(fileName, textSpan),
        });
      }
      return items;
    },
  };
}
