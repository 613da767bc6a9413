// A function as a decorator: it gets the function, and what it returns takes the function's place.
import { wraps } from "fndeco/runtime";

function announced<Args extends unknown[], Result>(fn: (...args: Args) => Result) {
  console.log(`decorating ${fn.name}`);

  @wraps(fn)
  function wrapper(...args: Args): Result {
    console.log(`calling ${fn.name} with ${args.join(" and ")}`);
    return fn(...args);
  }
  return wrapper;
}

@announced
function add(a: number, b: number) {
  return a + b;
}

console.log(add(1, 2));
console.log(add(3, 4));
console.log(add.name, add.length);
