import type { Signatures } from "../signatures.js";
import { caches } from "../state.js";
import type { AnyFunction, Unchecked } from "../types.js";
import { recordedFor } from "../wraps.js";

/** The results for one `this`. */
export interface InstanceCache<Args extends unknown[] = Unchecked[]> {
  /** Whether this call would be a hit, pending or not. Asking does not count as a use. */
  has(...args: Args): boolean;
  /** Forgets the result of this call, pending or not, and says whether there was one. */
  delete(...args: Args): boolean;
}

/** Its `has` and `delete` are for plain calls, which have no `this`. */
export interface MemoizeCache extends InstanceCache {
  /** How many results are kept, for every `this` together. */
  readonly size: number;
  /** The option of that name, or `Infinity`. */
  readonly maxSize: number;
  readonly hits: number;
  readonly misses: number;
  /** Forgets every result, and sets `hits` and `misses` to 0. */
  clear(): void;
}

export interface Memoized {
  readonly cache: MemoizeCache;
}

/** What any overload of `F` takes. */
export type ArgumentsOf<F> = Signatures<F>[number][1];

/** The results that a memoized method, getter or function has for one `this`. */
export function cacheOf<F extends AnyFunction>(
  method: F,
  instance: unknown,
): InstanceCache<ArgumentsOf<F>>;
/** The `cache` of a memoized method or getter, whose type a decorator cannot add to. */
export function cacheOf(method: AnyFunction): MemoizeCache;
export function cacheOf(method: AnyFunction, ...instance: unknown[]): InstanceCache {
  const views = recordedFor("cacheOf", method, caches, "memoized");
  // More arguments than that come from `methods.map(cacheOf)`.
  return instance.length === 1 ? views.of(instance[0]) : views.all;
}
