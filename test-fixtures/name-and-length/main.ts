import { pass } from "../lib.js";

function report<F extends (...args: never[]) => unknown>(fn: F): F {
  console.log(`given ${fn.name}/${fn.length}`);
  return pass(fn);
}

@report
@report
function handler(error: Error, request: object, response: object, next: () => void) {
  return [error, request, response, next];
}
console.log(handler.name, handler.length);

@pass
function defaults(a: number, b = 2, ...rest: number[]) {
  return a + b + rest.length;
}
console.log(defaults.name, defaults.length, defaults(1));

function own(x: number) {
  return x;
}
const frozen = (_: unknown) => Object.freeze(own);

@frozen
function kept() {}
console.log(kept.name, kept.length);
