// Go to definition, type definition, implementation and symbol.
import { answer, type Asking } from "../asking.js";
import type { DocumentFunction, NamedFunction } from "../functions.js";
import { distinct, placeKey, toRange, toSpan, type Place } from "../spans.js";
import type { Views } from "../views.js";
import type { Core, Cursor, Search } from "./core.js";

export interface Definition extends Place {
  /** As tsserver names it. Only `module`, `interface` and `type` matter. */
  kind?: string;
}

/** A place in an original, with the decorated function that it stands for. */
export interface Destination<Found> {
  place: Found;
  decorated?: DocumentFunction;
}

/** An anonymous export has no name to point at, so its definition is the whole statement. */
export function functionOf(documents: Views, place: Definition): DocumentFunction | undefined {
  const { start, end } = toRange(place.textSpan);
  const isAnonymous = ({ viewed }: DocumentFunction) =>
    !viewed.source.name && viewed.start === start && start < end && end <= viewed.end;
  return (
    documents.functionDeclaredAt(place) ??
    (place.kind === "module"
      ? undefined
      : documents.get(place.fileName)?.functions.find(isAnonymous))
  );
}

/** The same, or the inline function that a key, a variable or a default export stands for. */
export function namedFunctionOf(documents: Views, place: Definition): NamedFunction | undefined {
  const { start } = place.textSpan;
  const isNamed = ({ isExported, viewed }: NamedFunction): boolean =>
    viewed.binding === start || (isExported && viewed.start === start && place.kind !== "module");
  return (
    functionOf(documents, place) ??
    documents.get(place.fileName)?.inline.find(({ named }) => named && isNamed(named))?.named
  );
}

/** Whether the place is one of the undecorated function's signatures, and not the binding. */
export function isSignature({ viewed }: NamedFunction, { textSpan: { start } }: Place): boolean {
  return start !== viewed.binding && viewed.undecoratedNames.includes(start);
}

/** With `onlyImplementation`, an overloaded function is found at the declaration with the body. */
export function destinationsOf<Found extends Definition>(
  documents: Views,
  inView: readonly Found[],
  onlyImplementation = false,
): Destination<Found>[] {
  const moved = inView.flatMap((found): Destination<Found>[] => {
    const place = documents.placeToOriginal(found);
    const decorated = functionOf(documents, found);
    if (!decorated) return [{ place }];
    if (!onlyImplementation && isSignature(decorated, found)) return [{ place, decorated }];
    return decorated.names.slice(onlyImplementation ? -1 : 0).map((name) => ({
      place: { ...place, textSpan: toSpan(name), contextSpan: toSpan(decorated.whole) },
      decorated,
    }));
  });
  return distinct(moved, ({ place }) => placeKey(place));
}

/** `inView` is the compiler's answer for the cursor. */
export function definitionsOf<Found extends Definition>(
  documents: Views,
  [fileName, position]: Cursor,
  inView: readonly Found[],
): Destination<Found>[] {
  // From any of its own names, a function's definition is its implementation.
  const isOwnName = documents.get(fileName)?.functionAt(position) !== undefined;
  return destinationsOf(documents, withoutWrappers(documents, inView), isOwnName);
}

/**
 * For a call of a `const` or a property, TypeScript adds the signature that was called (6.0,
 * services/goToDefinition.ts). It is kept where it is one of the function's overloads, and dropped
 * where it is a wrapper inside the decorator.
 */
function withoutWrappers<Found extends Definition>(
  documents: Views,
  definitions: readonly Found[],
): readonly Found[] {
  const decorated = definitions.map((each) => namedFunctionOf(documents, each)).find(Boolean);
  if (!decorated) return definitions;
  if (decorated.kind === "member") {
    // A union has the member in each of its types. Not every file's text is at hand to compare the name.
    const isAsLong = ({ textSpan }: Place): boolean => textSpan.length === decorated.name.length;
    return definitions.filter((each) => isAsLong(each) || namedFunctionOf(documents, each));
  }
  const own = definitions.filter((each) => namedFunctionOf(documents, each) === decorated);
  const called = own.filter((each) => isSignature(decorated, each));
  if (called.length === own.length) return definitions;
  const sameNamedTypes = definitions.filter(({ kind }) => kind === "interface" || kind === "type");
  return [...(called.length > 0 ? called : own), ...sameNamedTypes];
}

export function* findImplementations<Found extends Definition>(
  core: Core,
  [fileName, position]: Cursor,
  search: Search<Found>,
): Asking<Destination<Found>[] | undefined> {
  const at: Cursor = [fileName, core.documents.toSymbol(fileName, position)];
  const direct = yield* answer(search(...at));
  const exported = direct?.length ? undefined : yield* defaultExportBehind(core, at);
  const found = exported ? yield* answer(search(...exported)) : direct;
  return found && destinationsOf(core.documents, found, true);
}

/**
 * The binding of the decorated function that a default import at a view offset names. TypeScript's
 * searches go from an import to `export default function f`, but not to the view's `export default f`
 * (6.0, services/importTracker.ts).
 */
export function* defaultExportBehind(
  { documents, definitions }: Core,
  [fileName, offset]: Cursor,
): Asking<Cursor | undefined> {
  const found = (yield* answer(definitions(fileName, offset)))?.[0];
  if (!found || documents.get(found.fileName) === documents.get(fileName)) return undefined;
  const viewed = functionOf(documents, found)?.viewed;
  return viewed?.source.exported === "default" ? [found.fileName, viewed.binding] : undefined;
}

/** Libraries have constants named `_default` too, so the definition decides whether it is ours. */
export function* standInAt(core: Core, at: Cursor): Asking<string | undefined> {
  const found = yield* answer(core.definitions(...at));
  return core.documents.get(found?.[0]?.fileName ?? at[0])?.defaultStandIn;
}

/** One result of a search for symbols by name. Undefined where only the view has that symbol. */
export function symbolToOriginal(
  documents: Views,
  name: string,
  inView: Place,
): (Destination<Place> & { isFunction: boolean }) | undefined {
  const isStandIn = name === documents.get(inView.fileName)?.defaultStandIn;
  if (isStandIn || documents.isGeneratedName(name) || !documents.isShown(inView)) return undefined;
  const decorated = documents.functionDeclaredAt(inView);
  const isFunction = decorated?.viewed.source.kind === "function";
  return { place: documents.placeToOriginal(inView), decorated, isFunction };
}
