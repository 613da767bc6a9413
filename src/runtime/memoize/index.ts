import { namedDecorator } from "../decorator.js";
import { formatName } from "../format.js";
import { refuseGenerator } from "../function-kind.js";
import { isOwnKey, type Key, keyOf, type Primitive } from "../keys/key.js";
import { aCountOrZero, aDurationOrZero, aFunction, checkOptions } from "../options.js";
import { isThenable } from "../promises.js";
import type { DecoratorSite } from "../protocols.js";
import { caches } from "../state.js";
import type { Decorator, StartingWith, Unchecked, UnknownFunction } from "../types.js";
import { isObject } from "../values.js";
import { SharedSignal } from "../waiting/call-signal.js";
import { Relay } from "../waiting/relay.js";
import type { Signal } from "../waiting/signals.js";
import type { InstanceCache, MemoizeCache, Memoized } from "./cache.js";
import type { Entry, Store } from "./store.js";
import { Stores } from "./stores.js";

export interface MemoizeOptions<Args extends unknown[] = Unchecked[]> {
  /** The most results to keep for one `this`. The least recently used goes first. */
  maxSize?: number | undefined;
  /**
   * How long a result is kept, from when it is returned or its promise is fulfilled.
   * With 0, calls share a promise only while it is pending.
   */
  ttlMs?: number | undefined;
  /** How long calls share a promise that has not settled. The next call after that runs afresh. */
  maxPendingMs?: number | undefined;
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

interface Call {
  readonly self: unknown;
  readonly args: unknown[];
  readonly store: Store;
  readonly key: Key;
  readonly caller: Signal | undefined;
}

function rememberCalls(
  fn: UnknownFunction,
  options: MemoizeOptions,
  site: DecoratorSite,
): UnknownFunction {
  checkOptions("memoize", options, {
    maxSize: aCountOrZero,
    ttlMs: aDurationOrZero,
    maxPendingMs: aDurationOrZero,
    key: aFunction,
  });
  refuseGenerator("memoize", fn, "a second caller would get an iterator that is used up");
  const { maxSize = Infinity, ttlMs = Infinity, maxPendingMs = Infinity } = options;
  const limits = { maxSize, ttlMs, maxPendingMs };
  const keyFunction = options.key;
  let isKeyUntried = keyFunction !== undefined;
  const relay = new Relay(fn);
  // `clear` replaces it, so a call that began before then files its result where nobody looks.
  let stores = new Stores(limits);

  /**
   * Promises are compared by identity, so a `key` that makes a new one each time never hits. One
   * that shares its promise does. Only asking twice tells them apart.
   */
  function tryKey(first: unknown, self: unknown, args: unknown[]): void {
    isKeyUntried = false;
    if (!isThenable(first) || Reflect.apply(keyFunction!, self, args) === first) return;
    console.warn(
      `memoize: the key of ${formatName(fn)} returns a new promise each time, so no call will ` +
        "hit the cache. Make key synchronous, or await its value first and pass that in",
    );
  }

  function keyOfCall(self: unknown, args: unknown[]): Key {
    const compared = keyFunction ? [Reflect.apply(keyFunction, self, args)] : args;
    if (isKeyUntried) tryKey(compared[0], self, args);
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
    if (entry !== undefined && entry.signal === undefined) {
      stores.hits++;
      return entry.value;
    }
    const call = { self: this, args, store, key, caller: relay.receive(this) };
    return entry === undefined ? run(call) : join(call, entry);
  }

  function run({ self, args, store, key, caller }: Call): unknown {
    stores.misses++;
    const signal = caller && new SharedSignal(caller);
    const result = relay.call(self, args, signal);
    return key === UNREADABLE ? result : store.add(key, result, signal);
  }

  function join(call: Call, { value, signal }: Entry): unknown {
    stores.hits++;
    if (!signal) return value;
    return signal.share(value as Promise<unknown>, call.caller, () => {
      const newer = call.store.use(call.key);
      return newer ? join(call, newer) : run(call);
    });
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
      stores = new Stores(limits);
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
