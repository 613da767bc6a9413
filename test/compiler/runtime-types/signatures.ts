// Exported, so that the declarations have to name each type through the public entry.
import {
  cacheOf,
  ensure,
  type Lock,
  locked,
  logged,
  memoize,
  type MemoizeCache,
  Mutex,
  rateLimit,
  timed,
  type Timing,
} from "fndeco/runtime";
import { add, count, double, first, load, owner, text, typeOf } from "./expect.js";

export const limited = rateLimit({ calls: 2, windowMs: 1000 });
export const checked = ensure((result) => result !== 0);
export const bounded = memoize({ maxSize: 5 });
export const aliases = { memoize, logged, timed, locked, rateLimit, ensure };

typeOf(logged(add)).is<typeof add>();
typeOf(logged()(first)).is<typeof first>();
typeOf(timed(double)).is<typeof double>();
typeOf(locked(owner)).is<typeof owner>();
typeOf(limited(load)).is<typeof load>();
typeOf(ensure(1)(double)).is<typeof double>();

export const generic = logged(timed(locked(limited(checked(bounded(first))))));
typeOf(generic([text])).is<string | undefined>();
typeOf(generic.cache).is<MemoizeCache>();
typeOf(logged(ensure((n: unknown) => !!n)(memoize({})(first)))([count])).is<number | undefined>();

export const overloaded = logged()(timed()(locked()(limited(checked(memoize(double))))));
typeOf(overloaded("a")).is<string>();
typeOf(overloaded(1)).is<number>();
// @ts-expect-error: no overload takes it
overloaded(true);

export const withThis = logged(memoize()(owner));
typeOf(withThis.call({ id: 1 }, "#")).is<string>();
// @ts-expect-error: `this` is missing
withThis("#");

// @ts-expect-error: the statistics are read-only
generic.cache.hits = 0;
// @ts-expect-error: only `memoize` adds a cache
void logged(add).cache;
typeOf(cacheOf(add)).is<MemoizeCache>();

declare function isText(value: unknown): value is string;
declare const mystery: unknown;
if (memoize(isText)(mystery)) typeOf(mystery).is<string>();

// A key function must suit the parameters.
declare function describe(user: { id: number; name: string }, locale: string): string;
export const byId = memoize({ key: (user: { id: number }) => user.id })(describe);
typeOf(byId({ id: 1, name: "" }, "en")).is<string>();
memoize({ key: (user, locale) => [user.id, locale] })(describe);
memoize({ key: (a: number, b?: number) => a + (b ?? 0) })(add);
memoize({ key: (...args: unknown[]) => args.length })(first);
// @ts-expect-error: the first parameter is no string
memoize({ key: (name: string) => name })(describe);

logged({ sink: (line) => typeOf(line).is<string>() });
timed({ sink: (timing) => typeOf(timing).is<Timing>() });
// @ts-expect-error: misspelt
memoize({ max: 1 });
// @ts-expect-error: not a function
logged({ sink: "console" });
// @ts-expect-error: needs options
rateLimit(add);
// @ts-expect-error: needs a window
rateLimit({ calls: 1 });
// @ts-expect-error: not a function
timed(count);

// Only a function that returns a promise can wait for a lock.
declare const asyncLock: Lock<Promise<void>>;
declare const syncLock: Lock<void>;
locked({ lock: new Mutex() })(add);
locked({ lock: syncLock })(add);
locked({ lock: (account: { mutex: Mutex }) => account.mutex })(add);
locked({ lock: (account) => account.mutex })(add);
typeOf(locked({ lock: asyncLock })(load)).is<typeof load>();
locked({ async: true })(load);
// @ts-expect-error: it would return a promise
locked({ lock: asyncLock })(add);
// @ts-expect-error: it returns no promise
locked({ async: true })(add);
// @ts-expect-error: the lock goes in the options
locked(new Mutex());
