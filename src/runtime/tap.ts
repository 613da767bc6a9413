import { applyDecorator } from "./protocols.js";
import type { AnyFunction, Decorator } from "./types.js";
import { requireFunction } from "./values.js";

/**
 * Makes a decorator that hands the function to `register` and leaves it as it is, whatever
 * `register` returns. The parameter of `register` types those of the function.
 *
 * @example
 * const middleware = tap((handler: RequestHandler) => router.use(handler));
 */
export function tap<Taken extends AnyFunction = AnyFunction>(
  register: (fn: Taken) => unknown,
): Decorator<unknown, Taken>;
export function tap(register: AnyFunction, ...more: unknown[]): unknown {
  // A class calls a bare decorator with further arguments, and would take ours for the method.
  if (more.length > 0) throw new TypeError("tap takes one function, as in @tap(register)");
  requireFunction("tap", register);
  return (...target: unknown[]) =>
    applyDecorator("tap", target, (fn) => {
      register(fn);
      return fn;
    });
}
