export { CancelledError, type Controls } from "./bursts.js";
export { type Callable, callable, type FirstAsThis, type Invocable } from "./callable.js";
export { concurrency, type ConcurrencyOptions } from "./concurrency.js";
export {
  controlsOf,
  debounce,
  type DebounceOptions,
  throttle,
  type ThrottleOptions,
} from "./debounce.js";
export {
  decorator,
  type DecoratorMaker,
  type OptionalArgumentsDecorator,
  type OptionalOptionsDecorator,
  type RequiredArgumentsDecorator,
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
  type ArgumentsOf,
  cacheOf,
  type InstanceCache,
  type MemoizeCache,
  type Memoized,
} from "./memoize/cache.js";
export { memoize, type MemoizeDecorator, type MemoizeOptions } from "./memoize/index.js";
export { Mutex } from "./mutex.js";
export type { NarrowedFunction, NarrowedResult, NarrowingDecorator } from "./narrowing.js";
export type { PromisingDecorator, PromisingFunction } from "./promising.js";
export type { DecoratorSite } from "./protocols.js";
export {
  rateLimit,
  type RateLimitDecorator,
  RateLimitError,
  type RateLimitOptions,
} from "./rate-limit.js";
export { retry, type RetryDecorator, type RetryDelay, type RetryOptions } from "./retry.js";
export { standard } from "./standard.js";
export { tap } from "./tap.js";
export { timed, type TimedOptions, type Timing } from "./timed.js";
export { timeout, TimeoutError, type TimeoutOptions } from "./timeout.js";
export type {
  AnyFunction,
  Decorator,
  PropertiesOf,
  Returning,
  StartingWith,
  UnknownFunction,
} from "./types.js";
export { QueueFullError, type QueueOptions } from "./waiting/line.js";
export { type Load, loadOf } from "./waiting/load.js";
export type { Signal, SignalOption } from "./waiting/signals.js";
export { withLength } from "./with-length.js";
export { unwrap, wraps, type WrapsOptions } from "./wraps.js";
