import { ensure, logged, memoize, type MemoizeCache } from "fndeco/runtime";
import { add, count, double, first, load, owner, text, typeOf } from "./expect.js";

declare function isString(value: unknown): value is string;
declare function isDefined<T>(value: T): value is NonNullable<T>;
declare function parse(json: string): unknown;
export const ensureDefined = ensure(isDefined);

export const parseString = ensure(isString)(parse);
typeOf(parseString("")).is<string>();
typeOf(ensure(isString)(JSON.parse)("")).is<string>();
// @ts-expect-error: the parameters stay
parseString(1);

export const mustLoad = ensureDefined(load);
typeOf(mustLoad(1)).is<Promise<string>>();

export const mustBeFirst = ensureDefined(first);
typeOf(mustBeFirst([count])).is<number>();
typeOf(mustBeFirst([text])).is<string>();

type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };
declare function draw(): Shape;
typeOf(ensure((shape: Shape) => shape.kind === "circle")(draw)().radius).is<number>();

declare function find(id: number): number | undefined;
declare function find(name: string, exact?: boolean): string | undefined;
export const mustFind = ensureDefined(find);
typeOf(mustFind(1)).is<number>();
typeOf(mustFind("a", true)).is<string>();
// @ts-expect-error: no overload takes it
mustFind(true);

export const cached = ensureDefined(logged(memoize(load)));
typeOf(cached(1)).is<Promise<string>>();
typeOf(cached.cache).is<MemoizeCache>();
typeOf(ensureDefined(memoize(find))("a")).is<string>();

typeOf(ensureDefined(owner).call({ id: 1 }, "")).is<string>();
// @ts-expect-error: `this` is missing
ensureDefined(owner)("");
// @ts-expect-error: `this` is missing
ensureDefined(memoize(owner))("");

// What cannot be narrowed without a loss keeps its type.
export const genericCached = ensureDefined(memoize(first));
typeOf(genericCached([count])).is<number | undefined>();
typeOf(genericCached.cache).is<MemoizeCache>();

declare function pick<T>(items: T[]): T | undefined;
declare function pick<T>(items: T[], fallback: T): T;
typeOf(ensureDefined(pick)([count], 1)).is<number>();

declare function wrap(value: null): null;
declare function wrap<T extends string>(value: T): T[];
typeOf(ensureDefined(wrap)("a")).is<"a"[]>();

declare function seven(a: 1): 1 | null;
declare function seven(a: 2): 2 | null;
declare function seven(a: 3): 3 | null;
declare function seven(a: 4): 4 | null;
declare function seven(a: 5): 5 | null;
declare function seven(a: 6): 6 | null;
declare function seven(a: 7): 7 | null;
typeOf(ensureDefined(seven)).is<typeof seven>();

declare function format(value: number): string | null;
declare function format(value: number | Date, pattern?: string): string | null;
typeOf(ensureDefined(format)(new Date(), "")).is<string>();

// A predicate must suit the result.
typeOf(ensure((n: number) => n > 0)(add)).is<typeof add>();
typeOf(ensure(Number.isFinite)(double)).is<typeof double>();
ensure((name: string | null) => name !== "")(load);
// @ts-expect-error: the result is no string
ensure((name: string) => name !== "")(add);
// @ts-expect-error: the result may be null
ensure((name: string) => name !== "")(load);
// @ts-expect-error: a promise is no verdict
ensure(async (n: number) => n > 0);
// @ts-expect-error: nothing to check against
ensure();
