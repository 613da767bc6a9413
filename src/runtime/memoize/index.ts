import { namedDecorator } from "../decorator.js";
import { refuseGenerator } from "../function-kind.js";
import { aCount, aDuration, aFunction, checkOptions } from "../options.js";
import type { AnyFunction, Decorator, Unchecked, UnknownFunction } from "../types.js";
import { isObject } from "../values.js";
import { layersOf, requireFunction } from "../wraps.js";
import { isOwnKey, type Key, keyOf, type Primitive } from "./key.js";
import type { Store } from "./store.js";
import { Stores } from "./stores.js";

export interface MemoizeOptions<Args extends unknown[] = Unchecked[]> {
  /** The most results to keep for one `this`. The least recently used goes first. */
  maxSize?: number | undefined;
  /** How long a result is kept, from when it is returned or its promise is fulfilled. */
  ttlMs?: number | undefined;
  /** Gets each call, and returns the value to compare in place of the arguments. */
  key?: ((this: Unchecked, ...args: Args) => unknown) | undefined;
}

export interface MemoizeCache {
  /** How many results are kept, for every `this` together. */
  readonly size: number;
  readonly hits: number;
  readonly misses: number;
  /** Forgets every result, and sets `hits` and `misses` to 0. */
  clear(): void;
}

export interface Memoized {
  readonly cache: MemoizeCache;
}

/** Declared as a method, whose parameters are compared both ways: a key may ask for less. */
export type StartingWith<Args extends unknown[]> = {
  method(...args: [...Args, ...Unchecked[]]): unknown;
}["method"] & { readonly length: number };

export interface MemoizeDecorator extends Decorator<Memoized> {
  (): Decorator<Memoized>;
  <Args extends unknown[] = Unchecked[]>(
    options: MemoizeOptions<Args>,
  ): Decorator<Memoized, StartingWith<Args>>;
}

/**
 * Remembers the result for each `this` and list of arguments. Arrays, plain objects, `Map`, `Set`
 * and `Date` are compared by structure, all else by identity. A failure is not remembered.
 */
export const memoize = /* @__PURE__ */ namedDecorator("memoize", rememberCalls) as MemoizeDecorator;

const caches = /* @__PURE__ */ new WeakMap<AnyFunction, MemoizeCache>();

/** The `cache` of a memoized method or getter, whose type a decorator cannot add to. */
export function cacheOf(method: AnyFunction): MemoizeCache {
  requireFunction("cacheOf", method);
  const memoized = layersOf(method).find((layer) => caches.has(layer));
  if (!memoized) throw new TypeError("cacheOf expects a memoized function");
  return caches.get(memoized)!;
}

function rememberCalls(fn: UnknownFunction, options: MemoizeOptions): UnknownFunction {
  checkOptions("memoize", options, { maxSize: aCount, ttlMs: aDuration, key: aFunction });
  refuseGenerator("memoize", fn, "a second caller would get an iterator that is used up");
  const { maxSize = Infinity, ttlMs = Infinity, key: keyFunction } = options;
  // `clear` replaces it, so a call that began before then files its result where nobody looks.
  let stores = new Stores({ maxSize, ttlMs });

  function memoized(this: unknown, ...args: unknown[]): unknown {
    let store: Store;
    let key: Key | typeof UNREADABLE;
    if (this === undefined && args.length === 1 && !keyFunction && isOwnKey(args[0])) {
      store = stores.shared;
      key = args[0];
    } else {
      const compared = keyFunction ? [Reflect.apply(keyFunction, this, args)] : args;
      store = isObject(this) ? stores.of(this) : stores.shared;
      key = tryKeyOf(isObject(this) ? undefined : (this as Primitive), compared);
    }

    const entry = store.use(key);
    if (entry !== undefined) {
      stores.hits++;
      return entry.value;
    }
    stores.misses++;
    const result = Reflect.apply(fn, this, args);
    return key === UNREADABLE ? result : store.add(key, result);
  }

  const cache: MemoizeCache = {
    get size() {
      return stores.size;
    },
    get hits() {
      return stores.hits;
    },
    get misses() {
      return stores.misses;
    },
    clear() {
      stores = new Stores({ maxSize, ttlMs });
    },
  };
  Object.defineProperty(cache, Symbol.for("nodejs.util.inspect.custom"), {
    value: () => ({ size: cache.size, hits: cache.hits, misses: cache.misses }),
  });
  caches.set(memoized, cache);
  return Object.defineProperty(memoized, "cache", { value: cache, enumerable: true });
}

/** The key of a call that cannot be compared. No result is filed under it. */
const UNREADABLE = /* @__PURE__ */ Symbol();

function tryKeyOf(receiver: Primitive, args: unknown[]): Key {
  try {
    return keyOf(receiver, args);
  } catch {
    // A getter or a proxy threw. The function itself may never touch it.
    return UNREADABLE;
  }
}
