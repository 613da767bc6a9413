import { tap } from "fndeco/runtime";
import { add, double, first, text, typeOf } from "./expect.js";

declare function use(handler: (request: string) => unknown): { routes: number };
declare function keep(value: unknown): void;

export const used = tap(use);
typeOf(used((request) => request.length)).is<(request: string) => number>();
typeOf(used(double)(text)).is<string>();
typeOf(tap(keep)(first)).is<typeof first>();
typeOf(tap((fn) => fn.name)(double)).is<typeof double>();
// @ts-expect-error: `use` does not take it
used(add);

export class Pages {
  @used
  home(request: string) {
    return request;
  }
}
