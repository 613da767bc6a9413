// Decides where each function's helpers are defined.
//
// Those of a nested function stand in its own list of statements. The function around it may be
// sent away as text, as by `page.evaluate`, or be a `jest.mock` factory, which may name nothing
// outside itself.
import type { InlineFunction, NameUses, PlainFunction } from "../syntax/model.js";
import type { HelperKind } from "./helper.js";
import { localMarker } from "./names.js";

/** A set of helpers that are defined together. */
export interface Helpers {
  /** Those that the edits so far call. */
  kinds: Set<HelperKind>;
  /** What their names end in. */
  marker: string;
  /** Undefined for the end of the file. */
  scopeStart: number | undefined;
}

export class HelperHomes {
  readonly #homes = new Map<unknown, Helpers>();
  readonly #marker: string;
  readonly #usesOf: (decorated: PlainFunction) => NameUses;
  readonly #isShared: boolean;

  /** Unless `isShared`, each top-level function gets helpers of its own. */
  constructor(marker: string, usesOf: (decorated: PlainFunction) => NameUses, isShared: boolean) {
    this.#marker = marker;
    this.#usesOf = usesOf;
    this.#isShared = isShared;
  }

  of(decorated: PlainFunction | InlineFunction): Helpers {
    const scopeStart = this.#scopeStartOf(decorated);
    const key = scopeStart ?? (this.#isShared ? "file" : decorated);
    let helpers = this.#homes.get(key);
    if (!helpers) {
      const marker = key === "file" ? this.#marker : localMarker(this.#marker, this.#homes.size);
      this.#homes.set(key, (helpers = { kinds: new Set(), marker, scopeStart }));
    }
    return helpers;
  }

  all(): Iterable<Helpers> {
    return this.#homes.values();
  }

  #scopeStartOf(decorated: PlainFunction | InlineFunction): number | undefined {
    if ("scope" in decorated) return decorated.scope?.start;
    return decorated.isTopLevel ? undefined : this.#usesOf(decorated).scopeStart;
  }
}
