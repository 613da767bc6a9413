// Turns a call into a key that later changes to the arguments cannot touch.
import { structureOf } from "../values.js";

/**
 * A flat record of some values. Every list in it is preceded by its length, so no snapshot is the
 * beginning of another, and two are equal item by item only if the values were equal.
 */
export type Snapshot = readonly unknown[];

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** The commonest calls need no snapshot: a `Map` can look their key up as it is. */
export type Key = Primitive | Snapshot;

const NO_ARGUMENTS = /* @__PURE__ */ Symbol();
/** A `Map` takes -0 for 0. */
const NEGATIVE_ZERO = /* @__PURE__ */ Symbol();
/** Followed by the number of a structure, whose contents come later. */
const STRUCTURE = /* @__PURE__ */ Symbol();
/** Precedes the key of a property that is not enumerable. */
const HIDDEN = /* @__PURE__ */ Symbol();

/** Up to this many structures, searching a list is faster than building a `Map`. */
const SHORT_LIST = 16;

export function isOwnKey(value: unknown): value is Primitive {
  if (typeof value === "object") return value === null;
  return typeof value !== "function" && !Object.is(value, -0);
}

/** `receiver` is the call's `this` if that is a primitive, which cannot have a cache of its own. */
export function keyOf(receiver: Primitive, args: readonly unknown[]): Key {
  if (receiver === undefined) {
    if (args.length === 0) return NO_ARGUMENTS;
    if (args.length === 1 && isOwnKey(args[0])) return args[0];
  }
  const recorder = new Recorder();
  recorder.addValue(receiver);
  recorder.addValues(args);
  return recorder.finish();
}

class Recorder {
  readonly #items: unknown[] = [];
  /** Each is recorded once, so a cycle ends and a part that is shared costs no more. */
  readonly #structures: object[] = [];
  #numbers: Map<object, number> | undefined;

  addValue(value: unknown): void {
    if (structureOf(value)) this.#items.push(STRUCTURE, this.#numberOf(value as object));
    else this.#items.push(Object.is(value, -0) ? NEGATIVE_ZERO : value);
  }

  addValues(values: readonly unknown[]): void {
    this.#items.push(values.length);
    for (let index = 0; index < values.length; index++) this.addValue(values[index]);
  }

  finish(): Snapshot {
    // The list grows on the way. Recursion would overflow the stack on a long chain of objects.
    for (const structure of this.#structures) this.#addContents(structure);
    return this.#items;
  }

  #numberOf(structure: object): number {
    const structures = this.#structures;
    if (structures.length > SHORT_LIST) {
      this.#numbers ??= new Map(structures.map((known, number) => [known, number]));
    }
    const number = this.#numbers
      ? (this.#numbers.get(structure) ?? -1)
      : structures.indexOf(structure);
    if (number !== -1) return number;
    this.#numbers?.set(structure, structures.length);
    return structures.push(structure) - 1;
  }

  #addContents(structure: object): void {
    const kind = structureOf(structure);
    let names = Object.getOwnPropertyNames(structure);
    this.#items.push(kind);

    if (kind === "array") {
      const array = structure as unknown[];
      // Indices come first among the names. An array with holes is recorded by its names alone.
      const isDense = names[array.length] === "length";
      this.addValues(isDense ? array : []);
      if (isDense) names = names.slice(array.length + 1);
    } else if (kind === "map") {
      const map = structure as Map<unknown, unknown>;
      this.addValues([...map.keys(), ...map.values()]);
    } else if (kind === "set") {
      this.addValues([...(structure as Set<unknown>)]);
    } else if (kind === "date") {
      this.#items.push((structure as Date).getTime());
    }

    // Asking twice takes a third of the time of `Reflect.ownKeys`.
    this.#addProperties(structure, names);
    this.#addProperties(structure, Object.getOwnPropertySymbols(structure));
  }

  #addProperties(structure: object, keys: PropertyKey[]): void {
    this.#items.push(keys.length);
    for (const key of keys) {
      if (!Object.prototype.propertyIsEnumerable.call(structure, key)) this.#items.push(HIDDEN);
      this.#items.push(key);
      this.addValue((structure as Record<PropertyKey, unknown>)[key]);
    }
  }
}
