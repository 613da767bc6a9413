// A class as a decorator: the constructor gets the function, and `invoke` gets each call.
import { type AnyFunction, callable } from "fndeco/runtime";

class Counter<F extends AnyFunction> {
  count = 0;
  readonly #fn: F;

  constructor(fn: F) {
    this.#fn = fn;
  }

  invoke(...args: Parameters<F>): ReturnType<F> {
    this.count++;
    return this.#fn(...args);
  }

  reset() {
    this.count = 0;
  }
}

const Counted = callable(Counter);

@Counted
function last<Item>(items: Item[]) {
  return items.at(-1);
}

console.log(last(["a", "b"])?.toUpperCase(), last([1, 2, 3])?.toFixed(1));
console.log(last.count);

// Unlike a closure's, the state shows when the function is logged.
console.log(last);
last.reset();
console.log(last);
