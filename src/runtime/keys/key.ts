// Turns a call into a key that later changes to the arguments cannot touch.
import { type Structure, structureOf } from "../values.js";

/**
 * A flat record of some values. Every list in it is preceded by its length, so no snapshot is the
 * beginning of another, and two are equal item by item only if the values were equal.
 */
export class Snapshot {
  readonly #items: Items;

  constructor(items: Items) {
    this.#items = items;
  }

  get items(): Items {
    return this.#items;
  }

  /** Not `instanceof`, which would run the trap of an argument that is a proxy. */
  static is(key: Key): key is Snapshot {
    return typeof key === "object" && key !== null && #items in key;
  }
}

export type Items = readonly unknown[];

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** A lone argument that is compared by identity needs no snapshot: a `Map` can look it up. */
export type Key = Snapshot | Primitive | object;

const NO_ARGUMENTS = /* @__PURE__ */ Symbol();
/** A `Map` takes -0 for 0. */
const NEGATIVE_ZERO = /* @__PURE__ */ Symbol();
/** Stands for a structure that is met for the first time. Its contents come later. */
const STRUCTURE = /* @__PURE__ */ Symbol();
/** Followed by the position of a structure among those met before. */
const REPEAT = /* @__PURE__ */ Symbol();
/** Precedes the key of a property that is not enumerable. */
const HIDDEN = /* @__PURE__ */ Symbol();

/** Up to this many structures, searching a list is faster than building a `Map`. */
const SHORT_LIST = 16;

/** Whether `value` is its own key, where that shows without a look at its prototype. */
export function isOwnKey(value: unknown): value is Key {
  return typeof value === "object" ? value === null : !Object.is(value, -0);
}

/** `receiver` is the call's `this` if that is a primitive, which cannot have a cache of its own. */
export function keyOf(receiver: Primitive, args: readonly unknown[]): Key {
  if (receiver === undefined && args.length <= 1) {
    if (args.length === 0) return NO_ARGUMENTS;
    const only = args[0];
    const kind = structureOf(only);
    if (kind === undefined) return Object.is(only, -0) ? NEGATIVE_ZERO : (only as Key);
    // Other snapshots begin with their receiver, so none is mistaken for this one.
    return new Recorder(STRUCTURE, [only as object, kind]).finish();
  }
  const recorder = new Recorder(Object.is(receiver, -0) ? NEGATIVE_ZERO : receiver, []);
  recorder.addValues(args);
  return recorder.finish();
}

class Recorder {
  readonly #items: unknown[];
  /**
   * The structures met so far, each followed by its kind. Each is recorded once, so a cycle ends and
   * a part that is shared costs no more.
   */
  readonly #met: (object | Structure)[];
  #positions: Map<unknown, number> | undefined;

  constructor(firstItem: Primitive, met: (object | Structure)[]) {
    this.#items = [firstItem];
    this.#met = met;
  }

  addValues(values: readonly unknown[]): void {
    const { length } = values;
    this.#items.push(length);
    for (let index = 0; index < length; index++) this.#addValue(values[index]);
  }

  finish(): Snapshot {
    const met = this.#met;
    // The list grows on the way. Recursion would overflow the stack on a long chain of objects.
    for (let position = 0; position < met.length; position += 2) {
      this.#addContents(met[position] as object, met[position + 1] as Structure);
    }
    return new Snapshot(this.#items);
  }

  #addValue(value: unknown): void {
    if (typeof value === "object" && value !== null) this.#addObject(value);
    else this.#items.push(Object.is(value, -0) ? NEGATIVE_ZERO : value);
  }

  #addObject(value: object): void {
    const kind = structureOf(value);
    if (kind === undefined) return void this.#items.push(value);
    const position = this.#positionOf(value);
    if (position !== -1) return void this.#items.push(REPEAT, position);

    this.#items.push(STRUCTURE);
    this.#positions?.set(value, this.#met.length);
    this.#met.push(value, kind);
  }

  #positionOf(structure: object): number {
    const met = this.#met;
    if (met.length <= 2 * SHORT_LIST) return met.indexOf(structure);
    this.#positions ??= new Map(met.map((known, position) => [known, position]));
    return this.#positions.get(structure) ?? -1;
  }

  #addContents(structure: object, kind: Structure): void {
    this.#items.push(kind);
    if (kind === "array") return this.#addArray(structure as unknown[]);

    if (kind === "map") {
      const map = structure as Map<unknown, unknown>;
      this.addValues([...map.keys(), ...map.values()]);
    } else if (kind === "set") {
      this.addValues([...(structure as Set<unknown>)]);
    } else if (kind === "date") {
      this.#items.push((structure as Date).getTime());
    }

    // On an object, two calls take less time than one `Reflect.ownKeys`.
    const names = Object.getOwnPropertyNames(structure);
    const symbols = Object.getOwnPropertySymbols(structure);
    const values = Object.values(structure);
    // Asking each property whether it is enumerable is slow, and here all are.
    const isOrdinary = symbols.length === 0 && values.length === names.length;
    if (!isOrdinary) return this.#addProperties(structure, [...names, ...symbols]);
    this.#items.push(names.length);
    for (let index = 0; index < names.length; index++) {
      this.#items.push(names[index]);
      this.#addValue(values[index]);
    }
  }

  #addArray(array: unknown[]): void {
    // This is most of the cost for a long array, since it makes a string of every index. Nothing
    // else finds a property that is not enumerable, such as the `raw` of a template's strings.
    const keys = Reflect.ownKeys(array);
    // Indices come first among the keys. An array with holes is recorded by its keys alone.
    const isDense = keys[array.length] === "length";
    const recorded = isDense ? array.length + 1 : 0;
    this.addValues(isDense ? array : []);
    this.#addProperties(array, keys, recorded);
  }

  #addProperties(structure: object, keys: PropertyKey[], start = 0): void {
    this.#items.push(keys.length - start);
    for (let index = start; index < keys.length; index++) {
      const key = keys[index];
      if (!Object.prototype.propertyIsEnumerable.call(structure, key)) this.#items.push(HIDDEN);
      this.#items.push(key);
      this.#addValue((structure as Record<PropertyKey, unknown>)[key]);
    }
  }
}
