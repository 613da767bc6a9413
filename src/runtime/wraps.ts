import { forwardProperties } from "./forward.js";
import type { AnyFunction, PropertiesOf } from "./types.js";
import { describeType } from "./values.js";

// Not a property, so that a frozen wrapper is recorded too.
const originals = /* @__PURE__ */ new WeakMap<AnyFunction, AnyFunction>();

/**
 * Makes a wrapper pass for `original`: it gets the `name`, the `length` and, live, the own
 * properties that it does not have itself, except a framework's marks such as React's `$$id`.
 * `unwrap` finds the original again.
 *
 * @example
 * const wrapper = wraps(fn)((...args) => fn(...args));
 */
export function wraps<F extends AnyFunction>(
  original: F,
): <Wrapper extends AnyFunction>(wrapper: Wrapper) => Wrapper & PropertiesOf<F, keyof Wrapper>;
export function wraps(original: AnyFunction): (wrapper: AnyFunction) => AnyFunction {
  requireFunction("wraps", original);
  return (wrapper) => {
    requireFunction("wraps(original)", wrapper);
    // A function that is already inside `original` would forward to itself for ever.
    if (layersOf(original).includes(wrapper)) return wrapper;

    for (const key of ["name", "length"] as const) {
      // A non-configurable one is refused quietly: that is how a wrapper keeps its own.
      Reflect.defineProperty(wrapper, key, { value: original[key], configurable: true });
    }
    if (!layersOf(wrapper).includes(original)) {
      forwardProperties(wrapper, original);
      originals.set(wrapper, original);
    }
    return wrapper;
  };
}

/**
 * Returns the innermost function under the layers that `wraps` recorded, or `fn` if there are none.
 * The result is typed as `fn`, although it lacks what the layers added.
 */
export function unwrap<F extends AnyFunction>(fn: F): F {
  requireFunction("unwrap", fn);
  return layersOf(fn).pop() as F;
}

/** `fn` and the functions that it wraps, outermost first. */
export function layersOf(fn: AnyFunction): AnyFunction[] {
  const layers = [];
  for (let layer: AnyFunction | undefined = fn; layer; layer = originals.get(layer)) {
    layers.push(layer);
  }
  return layers;
}

export function requireFunction(taker: string, value: unknown): asserts value is AnyFunction {
  if (typeof value !== "function") {
    throw new TypeError(`${taker} expects a function, but got ${describeType(value)}`);
  }
}
