// Stand-ins for the names that the manual's samples use without defining them. A name of
// fndeco's own never belongs here: the samples get the real one.
import type { AnyFunction } from "fndeco/runtime";

const unchanged = <F extends AnyFunction>(fn: F): F => fn;

export const a = unchanged;
export const b: (option: number) => typeof unchanged = () => unchanged;
export const c = unchanged;
export const requireAdmin = unchanged;
export const signedIn = unchanged;

type Handler = (request: Request) => unknown;
export const route: (path: string) => (handler: Handler) => Handler = () => unchanged;

export const app: { get(path: string, handler: Handler): void } = { get() {} };

export interface Order {
  id: string;
}

export const code = "@log function f() {}";
