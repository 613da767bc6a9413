import { checkOptions } from "./options.js";
import { applyDecorator } from "./protocols.js";
import type { Decorator } from "./types.js";
import { aLength, wraps } from "./wraps.js";

/** Gives the layer below it this `length`, which the layers above take too. */
export function withLength(length: number): Decorator;
export function withLength(length: number): unknown {
  checkOptions("withLength", { length }, { length: { ...aLength, required: true } });
  return (...target: unknown[]) =>
    applyDecorator("withLength", target, (fn) => wraps(fn, { length })(fn));
}
