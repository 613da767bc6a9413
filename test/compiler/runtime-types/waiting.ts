// The decorators that wait, and the later additions to the others.
import {
  cacheOf,
  concurrency,
  controlsOf,
  debounce,
  decorator,
  type Load,
  loadOf,
  locked,
  memoize,
  Mutex,
  rateLimit,
  type RateLimitOptions,
  retry,
  type RetryOptions,
  standard,
  throttle,
  timeout,
} from "fndeco/runtime";
import { add, count, double, first, load, owner, text, typeOf } from "./expect.js";

declare function echo<T>(value: T): Promise<T>;
declare const limits: RateLimitOptions;

export const aliases = { concurrency, debounce, decorator, retry, standard, throttle, timeout };

typeOf(retry(first)).is<typeof first>();
typeOf(retry({ attempts: 2, when: (error, attempt) => error !== attempt })(double)).is<
  typeof double
>();
typeOf(retry({ delayMs: 1 })(timeout({ ms: 1 })(echo))).is<typeof echo>();
// @ts-expect-error: a synchronous function cannot wait
retry({ delayMs: 1 })(add);
// @ts-expect-error: it needs its options
timeout(load);

export const settled = debounce({ waitMs: 1 });
export const single = concurrency({ max: 1 });
export const debounced = settled(add);
typeOf(debounced(1)).is<Promise<number>>();
typeOf(debounced.flush()).is<Promise<void>>();
typeOf(throttle({ waitMs: 1 })(double)(text)).is<Promise<string>>();
typeOf(settled(echo)(text)).is<Promise<string>>();
typeOf(single(echo)).is<typeof echo>();
typeOf(single(memoize(add)).cache.size).is<number>();
typeOf(single((): never => undefined as never)()).is<Promise<never>>();
typeOf(single(JSON.parse)(text).then(() => 1)).is<Promise<number>>();
// @ts-expect-error: `this` is still checked
single(owner)(text);

typeOf(rateLimit(limits)(add)).is<typeof add>();
typeOf(rateLimit({ windowMs: 1, key: (a: number) => a })(add)).is<typeof add>();
typeOf(rateLimit({ windowMs: 1, wait: true })(add)(1)).is<Promise<number>>();
typeOf(rateLimit({ windowMs: 1, wait: count > 1 })(load)).is<typeof load>();
// @ts-expect-error: the key does not fit the function
rateLimit({ windowMs: 1, wait: true, key: (name: string) => name })(add);
// @ts-expect-error: nor here
rateLimit({ windowMs: 1, key: (name: string) => name })(add);

export class Editor {
  @settled
  @single
  @retry({ delayMs: 1 })
  @timeout({ ms: 1 })
  async save() {}

  @settled
  draw() {
    controlsOf(this.save, this).cancel();
  }

  // @ts-expect-error: its type would still say number
  @settled
  measure() {
    return 1;
  }
}

export const cache = cacheOf(memoize(double), undefined);
typeOf([cache.has(text), cache.delete(count)]).is<boolean[]>();
// @ts-expect-error: no overload takes it
cache.delete(true);
typeOf(memoize(add).cache.delete(1)).is<boolean>();

typeOf(new Mutex().run(() => load(1))).is<Promise<string | null>>();

export const log = decorator.positional((fn, label: string = "call") =>
  Object.assign(fn, { label }),
);
export const route = decorator.positional<[path: string, weight?: number]>((fn) => fn);
export const limit = decorator.positional<[limits: { max: number }]>((fn) => fn);
typeOf(limit({ max: 1 })(add)).is<typeof add>();
typeOf(log(first)([text])).is<string | undefined>();
typeOf(log()(log(text)(double)).label).is<string>();
typeOf(route(text, 1)(add)).is<typeof add>();
// @ts-expect-error: the argument is checked
log(1);
// @ts-expect-error: and required
route(add);

declare function traced<This, Args extends unknown[], Result>(
  method: (this: This, ...args: Args) => Result,
  context: ClassMethodDecoratorContext<This, (this: This, ...args: Args) => Result>,
): (this: This, ...args: Args) => Result;
declare function numeric(method: (n: number) => number, context: ClassMethodDecoratorContext): void;
typeOf(standard(traced)(double)).is<typeof double>();
typeOf(standard(numeric)(add)(1)).is<number>();
// @ts-expect-error: it takes only some functions
standard(numeric)(load);

// The options of `fetch` have `null` for no signal.
retry({ signal: () => null });

typeOf(retry({ delayMs: (_, attempt) => attempt })(echo)).is<typeof echo>();
// @ts-expect-error: a synchronous function cannot wait
retry({ delayMs: () => 1 })(add);
declare const retrying: RetryOptions;
typeOf(retrying.delayMs).is<number | undefined>();

const queued = { signal: () => null, maxWaiting: 1 };
typeOf(concurrency({ max: 1, shared: true, ...queued })(echo)).is<typeof echo>();
typeOf(rateLimit({ windowMs: 1, wait: true, shared: true, ...queued })(echo)).is<typeof echo>();
typeOf(locked({ signal: (id) => id.signal, maxWaiting: 1 })(add)).is<typeof add>();
typeOf(timeout({ ms: 1, cancel: true })(echo)).is<typeof echo>();
typeOf(loadOf(single(echo))).is<Load>();
typeOf(debounce({ waitMs: 1, maxWaitMs: 2 })(add)(1)).is<Promise<number>>();
// @ts-expect-error: a throttle has no pause to bound
throttle({ waitMs: 1, maxWaitMs: 2 });

// Its type can be named in a declaration file.
export const { signal } = retrying;
