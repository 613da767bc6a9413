// The features in this folder serve both editors. Each takes a position in an original, asks the
// compiler about the views, and answers about the originals. They know a view by its landmarks only.
import type { Awaitable } from "../asking.js";
import type { Place } from "../spans.js";
import type { Views } from "../views.js";

export type Cursor = [fileName: string, offset: number];

/** A question to the compiler at an offset of a view. What its places carry besides is passed on. */
export type Search<Found = Place> = (...at: Cursor) => Awaitable<readonly Found[] | undefined>;

export interface Core {
  documents: Views;
  definitions: Search;
}
