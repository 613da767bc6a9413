import { namedDecorator } from "../decorator.js";
import { formatName } from "../format.js";
import { refuseGenerator } from "../function-kind.js";
import { isOwnKey, type Key, keyOf, type Primitive } from "../keys/key.js";
import { aCountOrZero, aDurationOrZero, aFunction, checkOptions } from "../options.js";
import type { DecoratorSite } from "../protocols.js";
import { caches } from "../state.js";
import type { Decorator, StartingWith, Unchecked, UnknownFunction } from "../types.js";
import { isObject } from "../values.js";
import type { InstanceCache, MemoizeCache, Memoized } from "./cache.js";
import type { Store } from "./store.js";
import { Stores } from "./stores.js";

export interface MemoizeOptions<Args extends unknown[] = Unchecked[]> {
  /** The most results to keep for one `this`. The least recently used goes first. */
  maxSize?: number | undefined;
  /**
   * How long a result is kept, from when it is returned or its promise is fulfilled.
   * With 0, calls share a promise only while it is pending.
   */
  ttlMs?: number | undefined;
  /** Gets each call, and returns the value to compare in place of the arguments. */
  key?: ((this: Unchecked, ...args: Args) => unknown) | undefined;
}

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

function rememberCalls(
  fn: UnknownFunction,
  options: MemoizeOptions,
  site: DecoratorSite,
): UnknownFunction {
  checkOptions("memoize", options, {
    maxSize: aCountOrZero,
    ttlMs: aDurationOrZero,
    key: aFunction,
  });
  refuseGenerator("memoize", fn, "a second caller would get an iterator that is used up");
  const { maxSize = Infinity, ttlMs = Infinity, key: keyFunction } = options;
  // `clear` replaces it, so a call that began before then files its result where nobody looks.
  let stores = new Stores({ maxSize, ttlMs });

  function keyOfCall(self: unknown, args: unknown[]): Key {
    const compared = keyFunction ? [Reflect.apply(keyFunction, self, args)] : args;
    return tryKeyOf(isObject(self) ? undefined : (self as Primitive), compared);
  }

  function memoized(this: unknown, ...args: unknown[]): unknown {
    let store: Store;
    let key: Key;
    if (this === undefined && args.length === 1 && !keyFunction && isOwnKey(args[0])) {
      store = stores.shared;
      key = args[0];
    } else {
      store = isObject(this) ? stores.of(this) : stores.shared;
      key = keyOfCall(this, args);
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

  const cacheFor = (self: unknown): InstanceCache => ({
    has: (...args) => stores.find(self)?.has(keyOfCall(self, args)) ?? false,
    delete: (...args) => stores.find(self)?.delete(keyOfCall(self, args)) ?? false,
  });
  // Answering `false` would leave the caller believing that a stale result is gone.
  const askForInstance = () => {
    throw new TypeError(
      `${formatName(fn)} has results for each instance: use cacheOf(method, instance)`,
    );
  };

  const cache: MemoizeCache = {
    ...(site.kind === "function"
      ? cacheFor(undefined)
      : { has: askForInstance, delete: askForInstance }),
    get maxSize() {
      return maxSize;
    },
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
  caches.set(memoized, { all: cache, of: cacheFor });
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
