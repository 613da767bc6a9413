// Go to definition, type definition, implementation and symbol.
import * as lsp from "vscode-languageserver-protocol";
import type { DocumentFunction } from "../../shared/document.js";
import { distinct } from "../../shared/spans.js";
import { keyOf, type DecoratedFile, type Documents } from "../documents.js";
import type { Context, Feature } from "../feature.js";
import { locationKey } from "../positions.js";

type Params = lsp.TextDocumentPositionParams;
type Place = lsp.Location | lsp.LocationLink;

/** A place in a view that stands for a decorated function. */
export interface Target {
  uri: string;
  file: DecoratedFile;
  decorated: DocumentFunction;
  /** Whether it is one of the undecorated function's signatures, and not the binding. */
  isSignature: boolean;
}

function locationOf(place: Place): lsp.Location {
  return "uri" in place ? place : { uri: place.targetUri, range: place.targetSelectionRange };
}

async function placesFor(params: Params, { ask }: Context, method?: string): Promise<Place[]> {
  return [(await ask<Place | Place[]>(params, method)) ?? []].flat();
}

/** Question and answer are both about the views. */
export async function definitionsInView(params: Params, context: Context): Promise<lsp.Location[]> {
  const { textDocument, position } = params;
  const found = await placesFor({ textDocument, position }, context, "textDocument/definition");
  return found.map(locationOf);
}

export function targetAt({ uri, range }: lsp.Location, documents: Documents): Target | undefined {
  const file = documents.get(uri);
  if (!file) return undefined;
  const { start, length } = file.view.spanOf(range);
  // An anonymous export has no name to point at, so its definition is the whole statement.
  const isAnonymous = ({ viewed }: DocumentFunction) =>
    !viewed.source.name && viewed.start === start && length > 0 && start + length <= viewed.end;
  const decorated = file.functionDeclaredAt(range) ?? file.document.functions.find(isAnonymous);
  if (!decorated) return undefined;
  return { uri, file, decorated, isSignature: decorated.viewed.undecoratedNames.includes(start) };
}

/**
 * The binding of the decorated function that a default import names. TypeScript's searches go from
 * an import to `export default function f`, but not to the view's `export default f`.
 */
export async function defaultExportBehind(
  inView: Params,
  context: Context,
): Promise<Params | undefined> {
  const [found] = await definitionsInView(inView, context);
  const target = found && targetAt(found, context.documents);
  if (target?.decorated.viewed.source.exported !== "default") return undefined;
  if (keyOf(target.uri) === keyOf(inView.textDocument.uri)) return undefined;
  const position = target.file.view.positionOf(target.decorated.viewed.binding);
  return { textDocument: { uri: target.uri }, position };
}

/**
 * For a call of a `const`, TypeScript adds the signature that was called. It is kept where it is
 * one of the function's overloads, and dropped where it is a wrapper inside the decorator.
 */
function withoutWrappers(places: Place[], documents: Documents): Place[] {
  const targets = places.map((place) => targetAt(locationOf(place), documents));
  const binding = targets.find((target) => target && !target.isSignature);
  if (!binding) return places;
  const own = targets.filter((target) => target?.decorated === binding.decorated);
  const called = own.filter((target) => target!.isSignature);
  const isSameNamedType = ({ uri, range }: lsp.Location): boolean => {
    const { document, view } = binding.file;
    const before = document.view.mapped.text.slice(0, view.offsetOf(range.start));
    return uri === binding.uri && /\b(?:interface|type)$/.test(before.trimEnd().slice(-10));
  };
  return places.filter(
    (place, index) =>
      (called.length > 0 ? called : own).includes(targets[index]) ||
      isSameNamedType(locationOf(place)),
  );
}

/** With `onlyImplementation`, an overloaded function is found at the declaration with the body. */
function toOriginal(
  places: Place[],
  params: Params,
  documents: Documents,
  onlyImplementation: boolean,
): Place[] {
  const asked = documents.get(params.textDocument.uri);
  const moved = places.flatMap((place): Place[] => {
    const location = locationOf(place);
    const target = targetAt(location, documents);
    const names = target?.file.namesOf(target.decorated) ?? [];
    const ranges =
      target && (onlyImplementation || !target.isSignature)
        ? names.slice(onlyImplementation ? -1 : 0)
        : [documents.toOriginal(location).range];
    if ("uri" in place) return ranges.map((range) => ({ uri: place.uri, range }));

    const origin = place.originSelectionRange;
    const context = documents.toOriginal({ uri: place.targetUri, range: place.targetRange }).range;
    return ranges.map((range) => ({
      ...place,
      originSelectionRange:
        origin && asked ? (asked.nameAt(params.position) ?? asked.toOriginal(origin)) : origin,
      targetSelectionRange: range,
      targetRange: target?.file.wholeOf(target.decorated) ?? around(context, range),
    }));
  });
  return distinct(moved, (place) => locationKey(locationOf(place)));
}

/** Editors reject a link whose name is not inside its context. */
function around(context: lsp.Range, name: lsp.Range): lsp.Range {
  const ends = [context.start, context.end, name.start, name.end].sort(
    (a, b) => a.line - b.line || a.character - b.character,
  );
  return { start: ends[0], end: ends[3] };
}

async function definition(params: Params, context: Context): Promise<Place[]> {
  const { documents } = context;
  const found = withoutWrappers(await placesFor(documents.toSymbol(params), context), documents);
  // From any of its own names, a function's definition is its implementation.
  const isOwnName = documents.get(params.textDocument.uri)?.nameAt(params.position) !== undefined;
  return toOriginal(found, params, documents, isOwnName);
}

export const navigation: Feature = {
  "textDocument/definition": definition,
  "custom/textDocument/sourceDefinition": definition,

  async "textDocument/typeDefinition"(params: Params, context) {
    const { documents } = context;
    return toOriginal(
      await placesFor(documents.toSymbol(params), context),
      params,
      documents,
      false,
    );
  },

  async "textDocument/implementation"(params: Params, context) {
    const inView = context.documents.toSymbol(params);
    const direct = await placesFor(inView, context);
    const exported = direct.length > 0 ? undefined : await defaultExportBehind(inView, context);
    const found = exported ? (await placesFor(exported, context)).map(locationOf) : direct;
    return toOriginal(found, params, context.documents, true);
  },

  async "workspace/symbol"(params: lsp.WorkspaceSymbolParams, { documents, ask }) {
    const symbols = await ask<lsp.SymbolInformation[]>(params);
    const moved = symbols?.flatMap((symbol) => {
      const { name, location, containerName } = symbol;
      const file = documents.get(location.uri);
      if (!file) return symbol;
      if (documents.isGeneratedName(name) || name === file.document.defaultStandIn) return [];
      if (!documents.isShown(location)) return [];
      const isFunction = file.functionDeclaredAt(location.range)?.viewed.source.kind === "function";
      return {
        ...symbol,
        kind: isFunction ? lsp.SymbolKind.Function : symbol.kind,
        containerName: containerName && documents.reword(containerName),
        location: documents.toOriginal(location),
      };
    });
    return moved ? distinct(moved, ({ name, location }) => name + locationKey(location)) : null;
  },
};
