import { type Key, Snapshot } from "./key.js";
import { SnapshotMap } from "./snapshot-map.js";

/** A map for what `keyOf` returns. */
export class KeyMap<Value> {
  readonly #byValue = new Map<unknown, Value>();
  readonly #bySnapshot = new SnapshotMap<Value>();

  get(key: Key): Value | undefined {
    return Snapshot.is(key) ? this.#bySnapshot.get(key.items) : this.#byValue.get(key);
  }

  /** `key` must not be in the map. */
  add(key: Key, value: Value): void {
    if (Snapshot.is(key)) this.#bySnapshot.add(key.items, value);
    else this.#byValue.set(key, value);
  }

  /** `key` must be in the map. */
  delete(key: Key): void {
    if (Snapshot.is(key)) this.#bySnapshot.delete(key.items);
    else this.#byValue.delete(key);
  }
}
