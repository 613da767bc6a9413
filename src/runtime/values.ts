import type { AnyFunction } from "./types.js";

/** Whether `value` can have properties of its own, and be the key of a `WeakMap`. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

export type Structure = "object" | "dictionary" | "array" | "map" | "set" | "date";

/**
 * The kind of plain data that `value` is, if any. An instance of a subclass is none: it may have
 * private state, so equal contents would not make two of them interchangeable.
 */
export function structureOf(value: unknown): Structure | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  switch (Object.getPrototypeOf(value)) {
    case Object.prototype:
      return "object";
    case Array.prototype:
      return Array.isArray(value) ? "array" : undefined;
    case Map.prototype:
      return "map";
    case Set.prototype:
      return "set";
    case Date.prototype:
      return "date";
    case null:
      return "dictionary";
    default:
      return undefined;
  }
}

/** Equality as `Map` has it: `===`, except that `NaN` equals itself. */
export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** Names the type of a value for an error message, without showing text that may be a secret. */
export function describeType(value: unknown): string {
  if (value === null || value === undefined || typeof value === "number") return String(value);
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

export function requireFunction(taker: string, value: unknown): asserts value is AnyFunction {
  if (typeof value !== "function") {
    throw new TypeError(`${taker} expects a function, but got ${describeType(value)}`);
  }
}
