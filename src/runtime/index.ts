export { type Callable, callable, type FirstAsThis, type Invocable } from "./callable.js";
export {
  decorator,
  type OptionalOptionsDecorator,
  type RequiredOptionsDecorator,
} from "./decorator.js";
export { ensure, EnsureError, type EnsureOptions } from "./ensure.js";
export {
  type Lock,
  LockBusyError,
  locked,
  type LockedDecorator,
  type LockedOptions,
} from "./locked.js";
export { logged, type LoggedOptions } from "./logged.js";
export {
  cacheOf,
  memoize,
  type MemoizeCache,
  type Memoized,
  type MemoizeDecorator,
  type MemoizeOptions,
  type StartingWith,
} from "./memoize/index.js";
export { Mutex } from "./mutex.js";
export type { NarrowedFunction, NarrowedResult, NarrowingDecorator } from "./narrowing.js";
export type { DecoratorSite } from "./protocols.js";
export { rateLimit, RateLimitError, type RateLimitOptions } from "./rate-limit.js";
export { timed, type TimedOptions, type Timing } from "./timed.js";
export type { AnyFunction, Decorator, PropertiesOf, Returning, UnknownFunction } from "./types.js";
export { unwrap, wraps, type WrapsOptions } from "./wraps.js";
