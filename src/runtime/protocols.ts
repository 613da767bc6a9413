// Tells apart the three ways a decorator is called: `d(fn)` for a function, `d(method, context)` by
// standard decorators, and `d(target, key, descriptor)` by `experimentalDecorators`.
import { copyKind } from "./function-kind.js";
import type { UnknownFunction } from "./types.js";
import { describeType, isObject, requireFunction } from "./values.js";
import { wraps } from "./wraps.js";

/** What a decorator was put on. */
export interface DecoratorSite {
  readonly kind: "function" | "method" | "getter";
  readonly static: boolean;
}

type Wrap = (fn: UnknownFunction, site: DecoratorSite) => unknown;

export function isStandardCall(args: unknown[]): args is [unknown, DecoratorContext] {
  const context = args[1];
  return isObject(context) && "kind" in context && "addInitializer" in context;
}

export function isLegacyCall(args: unknown[]): args is [object, PropertyKey, unknown] {
  const [target, key, descriptor] = args;
  if (args.length !== 3 || !isObject(target)) return false;
  // A number is the name of a method, unless this is `functions.map(decorator)`.
  if (typeof key === "number") return !Array.isArray(descriptor);
  return typeof key === "string" || typeof key === "symbol";
}

/** Whether `args` are something to decorate, as opposed to options. */
export function isApplication(args: unknown[]): boolean {
  return typeof args[0] === "function" || isStandardCall(args) || isLegacyCall(args);
}

/** Applies `wrap` to the function in `args`, and answers as the caller's protocol wants it. */
export function applyDecorator(name: string, args: unknown[], wrap: Wrap): unknown {
  const addLayer = (fn: unknown, kind: DecoratorSite["kind"], isStatic: boolean) => {
    requireFunction(name, fn);
    const wrapper = wrap(fn, { kind, static: isStatic });
    if (typeof wrapper !== "function") {
      throw new TypeError(`${name} must return a function, but returned ${describeType(wrapper)}`);
    }
    copyKind(wrapper as UnknownFunction, fn);
    return wraps(fn)(wrapper as UnknownFunction);
  };
  const refusal = (what: string) =>
    new TypeError(`${name} decorates functions, methods and getters, but was put on ${what}`);

  if (isStandardCall(args)) {
    const [member, context] = args;
    if (context.kind !== "method" && context.kind !== "getter") {
      throw refusal(`the ${context.kind} ${String(context.name)}`);
    }
    return addLayer(member, context.kind, context.static);
  }

  if (isLegacyCall(args)) {
    const [target, key] = args;
    const descriptor: PropertyDescriptor = isObject(args[2]) ? args[2] : {};
    const isStatic = typeof target === "function";
    // One descriptor stands for both accessors, so a guard meant for the setter would miss it.
    if (descriptor.set) throw refusal(`${String(key)}, which has a setter`);
    if (descriptor.get) return { ...descriptor, get: addLayer(descriptor.get, "getter", isStatic) };
    if (!descriptor.value) throw refusal(`the field or parameter ${String(key)}`);
    return { ...descriptor, value: addLayer(descriptor.value, "method", isStatic) };
  }

  return addLayer(args[0], "function", false);
}
