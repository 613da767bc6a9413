// The cases of the length warning, for both checkers. The first three functions draw it.
const DECORATORS = `import { wraps, wraps as like } from "fndeco/runtime";
export const same = <F>(fn: F) => fn;
export const supply = <A extends unknown[], R>(fn: (first: string, ...args: A) => R) => (...args: A) => fn("", ...args);
export const cured = (fn: (a: string, b: string) => void) => like(fn, { length: 1 })((b: string) => fn("", b));
export const curedLater = (a: string) => (fn: (a: string, b: string) => void) => wraps(fn, { length: 1 })((b: string) => fn(a, b));
export const onlyNamed = (fn: (a: string, b: string) => void) => wraps(fn, { name: "n" })((b: string) => fn("", b));
export declare const open: (fn: unknown) => (...args: unknown[]) => void, toValue: (fn: unknown) => number;
`;
const MAIN = `import { cured, curedLater, onlyNamed, open, same, supply, toValue } from "./decorators.js";
@same @supply @same function reported(a: string, b: string) {}
@supply const arrow = (a, b?: string) => {};
@onlyNamed function named(a, b) {}
@same @cured function one(a, b) {}
@curedLater("") function two(a, b) {}
@supply function uncounted(a: string, b: string, c = 1) {}
@supply function rest(a: string, ...others: string[]) {}
@same function owner(this: object, a: string) {}
@open function any(a: string) {}
@toValue function value(a: string) {}
@same function hidden(a: string): void;
function hidden(a: string, b?: string) {}
`;

export const STALE_LENGTHS = { "decorators.ts": DECORATORS, "main.ts": MAIN };
