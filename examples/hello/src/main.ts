import { logged, memoize } from "fndeco/runtime";

/** A decorator is a function that takes a function. This one also changes the result's type. */
function formatted(locale: string) {
  return <A extends unknown[]>(fn: (...args: A) => number) =>
    (...args: A): string =>
      fn(...args).toLocaleString(locale);
}

@memoize
function fib(n: number): number {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

@logged
@formatted("en-US")
function rabbits(months: number) {
  return 2 * fib(months);
}

const count: string = rabbits(48);
console.log(`${rabbits.name} gave ${count} after ${fib.cache.misses} calls of ${fib.name}`);
