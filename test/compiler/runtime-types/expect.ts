// The files in this folder are checked, never run. A wrong type is a compile error, and so is a
// line that is marked as an expected error and compiles.

type IsSame<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<Expected>()` compiles only if the two are identical; `any` is no wildcard. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: IsSame<Actual, Expected> extends true ? [] : [actual: never]): void;
};

export declare function add(a: number, b?: number): number;
export declare function first<T>(items: T[]): T | undefined;
export declare function double(value: string): string;
export declare function double(value: number): number;
export declare function owner(this: { id: number }, prefix: string): string;
export declare function load(id: number): Promise<string | null>;
export declare const text: string;
export declare const count: number;

// @ts-expect-error: the check itself can fail
typeOf(text).is<number>();
// @ts-expect-error: and does not let `any` pass
typeOf(JSON.parse(text)).is<string>();
