// Inside the body the name means the decorated function, so each value is computed once.
import { memoize } from "fndeco/runtime";

@memoize
function fib(n: number): bigint {
  return n < 2 ? BigInt(n) : fib(n - 1) + fib(n - 2);
}

console.log(fib(100));
console.log(fib.cache);

// Arrays are compared by their contents, so the fresh one that `slice` makes still hits.
@memoize({ maxSize: 10_000 })
function waysToPay(amount: number, coins: number[]): number {
  if (amount === 0) return 1;
  if (amount < 0 || coins.length === 0) return 0;
  return waysToPay(amount - coins[0], coins) + waysToPay(amount, coins.slice(1));
}

console.log(waysToPay(200, [200, 100, 50, 20, 10, 5, 2, 1]));
