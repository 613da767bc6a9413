import type { AnyFunction, UnknownFunction } from "./types.js";
import { layersOf } from "./wraps.js";

function kindOf(fn: AnyFunction): unknown {
  return Reflect.get(fn, Symbol.toStringTag);
}

/** Whether `fn`, or a function that it wraps, is declared `async`. */
export function isDeclaredAsync(fn: AnyFunction): boolean {
  return layersOf(fn).some((layer) => kindOf(layer) === "AsyncFunction");
}

/** Makes a plain wrapper read as async or as a generator if `fn` does; libraries test for that. */
export function copyKind(wrapper: AnyFunction, fn: AnyFunction): void {
  if (kindOf(fn) !== undefined && Object.getPrototypeOf(wrapper) === Function.prototype) {
    Reflect.setPrototypeOf(wrapper, Object.getPrototypeOf(fn));
  }
}

/** Tells the layers above that `wrapper` always returns a promise. */
export function markAsync(wrapper: UnknownFunction): UnknownFunction {
  copyKind(wrapper, async () => {});
  return wrapper;
}

export function refuseGenerator(decoratorName: string, fn: AnyFunction, reason: string): void {
  const kind = kindOf(fn);
  if (kind === "GeneratorFunction" || kind === "AsyncGeneratorFunction") {
    throw new TypeError(`${decoratorName} cannot decorate a generator: ${reason}`);
  }
}
