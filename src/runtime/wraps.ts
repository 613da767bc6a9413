import { forwardProperties } from "./forward.js";
import { copyMetadata } from "./metadata.js";
import { aString, checkOptions, type OptionRule } from "./options.js";
import { originals } from "./state.js";
import type { AnyFunction, PropertiesOf } from "./types.js";
import { requireFunction } from "./values.js";

/** What a wrapper has in place of the original's. The layers above it take these too. */
export interface WrapsOptions {
  name?: string | undefined;
  /** Give it where the wrapper takes fewer arguments than the original. */
  length?: number | undefined;
}

export const aLength: OptionRule = {
  expected: "a whole number of at least 0",
  accepts: (value) => Number.isInteger(value) && (value as number) >= 0,
};

/** The property under which a wrapper lists its `WrapsOptions`. Compiled code reads it too. */
const OWN = "fndeco:own";

/**
 * Makes a wrapper pass for `original`: it gets the `name`, the `length` and, live, the own
 * properties that it does not have itself, except a framework's marks such as React's `$$id`.
 * It also gets what reflect-metadata holds. `unwrap` finds the original again.
 *
 * @example
 * const wrapper = wraps(fn)((...args) => fn(...args));
 */
export function wraps<F extends AnyFunction>(
  original: F,
  options?: WrapsOptions,
): <Wrapper extends AnyFunction>(wrapper: Wrapper) => Wrapper & PropertiesOf<F, keyof Wrapper>;
export function wraps(
  original: AnyFunction,
  options: WrapsOptions = {},
): (wrapper: AnyFunction) => AnyFunction {
  requireFunction("wraps", original);
  checkOptions("wraps", options, { name: aString, length: aLength });
  return (wrapper) => {
    requireFunction("wraps(original)", wrapper);
    // A function that is already inside `original` would forward to itself for ever.
    const isInside = layersOf(original).includes(wrapper);
    setNameAndLength(wrapper, isInside ? wrapper : original, options);
    if (!isInside && !layersOf(wrapper).includes(original)) {
      forwardProperties(wrapper, original);
      copyMetadata(wrapper, original);
      originals.set(wrapper, original);
    }
    return wrapper;
  };
}

function setNameAndLength(wrapper: AnyFunction, source: AnyFunction, options: WrapsOptions): void {
  const own: Record<string, unknown> = {};
  for (const key of ["name", "length"] as const) {
    const chosen = options[key] ?? chosenFor(wrapper, key) ?? chosenFor(source, key);
    if (chosen !== undefined) own[key] = chosen;
    else if (source === wrapper) continue;
    // A non-configurable one is refused quietly: that is how a wrapper keeps its own.
    Reflect.defineProperty(wrapper, key, { value: chosen ?? source[key], configurable: true });
  }
  if (Object.keys(own).length > 0) {
    Reflect.defineProperty(wrapper, OWN, { value: own, configurable: true });
  }
}

/** The value that an earlier `wraps` chose for `fn`, unless something has replaced it since. */
function chosenFor(fn: AnyFunction, key: keyof WrapsOptions): unknown {
  const chosen = (Reflect.get(fn, OWN) as WrapsOptions | undefined)?.[key];
  return chosen === fn[key] ? chosen : undefined;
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

/** What `table` has for the outermost layer of `fn` that is in it. */
export function recordedFor<Value>(
  callerName: string,
  fn: AnyFunction,
  table: WeakMap<AnyFunction, Value>,
  adjective: string,
): Value {
  requireFunction(callerName, fn);
  const layer = layersOf(fn).find((each) => table.has(each));
  if (!layer) throw new TypeError(`${callerName} expects a ${adjective} function`);
  return table.get(layer)!;
}
