// Find references, rename and highlights. One decorated function is several symbols in the view, so
// a search that meets one of them is repeated for the others.
import type ts from "typescript";
import { answer, forAll, type Asking } from "../asking.js";
import { distinct, placeKey, type Place } from "../spans.js";
import type { Views } from "../views.js";
import type { Core, Cursor, Search } from "./core.js";
import { defaultExportBehind } from "./navigation.js";

export const CANNOT_RENAME = "You cannot rename this element.";

/**
 * All that `search` finds for the symbol under a cursor, in the views. It must list declarations,
 * since only those show that it has met a decorated function. A rename does not go `pastImport`:
 * a default import's name is the importer's own.
 */
export function* findMentions<Found extends Place>(
  core: Core,
  [fileName, position]: Cursor,
  search: Search<Found>,
  { pastImport = false } = {},
): Asking<Found[] | undefined> {
  const { documents } = core;
  const offset = documents.toSymbol(fileName, position);
  const direct = yield* answer(search(fileName, offset));
  if (!direct) return undefined;
  const exported = pastImport && (yield* defaultExportBehind(core, [fileName, offset]));
  const own = exported ? direct.concat((yield* answer(search(...exported))) ?? []) : direct;

  const declarations = own.filter((place) => documents.functionDeclaredAt(place));
  const met = distinct(declarations, (place) => documents.functionDeclaredAt(place));
  const missed = met.flatMap((place) => {
    const { binding, aliases, undecoratedNames } = documents.functionDeclaredAt(place)!.viewed;
    const inFile = declarations.filter((each) => each.fileName === place.fileName);
    return [binding, ...aliases, undecoratedNames[0]]
      .filter((at) => !inFile.some(({ textSpan }) => textSpan.start === at))
      .map((at) => [place.fileName, at] as const);
  });
  const more = yield* forAll(missed, (at) => answer(search(...at)));
  return [own, ...more].flatMap((places) => places ?? []);
}

/** The places that the user wrote, each once. */
export function mentionsToOriginal<Found extends Place>(
  documents: Views,
  inView: readonly Found[],
): Found[] {
  const shown = inView.filter((place) => documents.isShown(place));
  return distinct(
    shown.map((place) => documents.placeToOriginal(place)),
    placeKey,
  );
}

/** The word to rename at a cursor, from the compiler's. Undefined where the user did not write it. */
export function renamedSpan(
  documents: Views,
  [fileName, position]: Cursor,
  inView: ts.TextSpan,
): ts.TextSpan | undefined {
  const document = documents.get(fileName);
  if (document && !document.isWritten(inView.start)) return undefined;
  return document?.nameAt(position) ?? documents.toOriginal(fileName, inView);
}
