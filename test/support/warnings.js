// The warnings' cases, for ESLint and both editors. A line that draws one ends in its code, and
// `«»` marks the place.
import { createProject, installed } from "./project.js";

const KIT = `import type { ErrorRequestHandler, RequestHandler } from "express";
export declare function onError(fn: (error: Error) => string): ErrorRequestHandler;
export declare function withFixture(fn: (database: string) => void): () => void;
export declare function prepend<A extends unknown[]>(fn: (...args: A) => void): (first: string, ...args: A) => void;
export declare function optional(fn: (a: string) => void): (a: string, options?: object) => void;
export declare function route(fn: RequestHandler): RequestHandler;
export declare function bounded<F extends RequestHandler>(fn: F): RequestHandler;
export declare function errorRoute(fn: ErrorRequestHandler): ErrorRequestHandler;
export declare function register(fn: () => void): void;
export declare function named(name: string): (fn: () => void) => void;
export declare function same<F>(fn: F): F;
export declare function chain(): { handler<Self>(this: Self, fn: () => void): Self };
export declare const untyped: any, library: { wrap<F>(fn: F): F };
`;

const MARKED = `import express from "express";
import { logged, memoize, retry, tap, withLength } from "fndeco/runtime";
import { bounded, chain, errorRoute, library, named, onError, optional, prepend } from "./kit.js";
import { register, route, same, untyped, withFixture } from "./kit.js";
const router = express.Router();

@same «@onError» export function tooSmall(error: Error) { return error.message; } // 99100
«@prepend» export function longer(a: string, b = 1) {} // 99100
«@withFixture» export function tooLarge(database: string) {} // 99100
@withLength(4) @onError export function settled(error: Error) { return error.message; }
@withLength(0) @withFixture export function settledToo(database: string) {}
@optional export function lenient(a: string) {}
@route export function shortHandler(request) {}
@bounded export function shortBounded() {}

«@router.use» export function middleware() {} // 99101
@same «@register» export function registered() {} // 99101
«@named("a")» export function registeredByName() {} // 99101
@tap(register) export function tapped() {}
@tap((fn) => router.use(fn)) export function tappedMiddleware() {}
@chain().handler export function chained() {}
@library.wrap export function wrapped() {}
@untyped.use export function unknown() {}

@memoize export function loose(«x», typed: string, count = 1) {} // 99102
@same @logged export const pattern = ({ «a» }) => a; // 99102
@retry({ attempts: 2 }) export async function rest(...«all») {} // 99102
@route @logged export function typedFromAbove(request) {}
@errorRoute export function meant(error, request, response, next) {}
@memoize export function written(x: any) {}
`;

export const MAIN = MARKED.replace(/[«»]/g, "");

/** Each as `line:column code`, in the order of the text. */
export const EXPECTED = MARKED.split("\n").flatMap((line, index) =>
  line.includes("«") ? `${index + 1}:${line.indexOf("«") + 1} ${line.slice(-5)}` : [],
);

export const FILES = { "kit.ts": KIT, "main.ts": MAIN };

export const PACKAGES = Object.fromEntries(
  ["express", "@types/express"].map((name) => [name, installed(name, "web-libraries")]),
);

export function warnedProject(tsconfig, packages) {
  return createProject(
    { "tsconfig.json": tsconfig, ...FILES },
    { packages: { ...PACKAGES, ...packages } },
  );
}

/** `found` has `line`, `column` and `code`. */
export function placesOf(found) {
  return found
    .toSorted((a, b) => a.line - b.line)
    .map(({ line, column, code }) => `${line}:${column} ${code}`);
}
