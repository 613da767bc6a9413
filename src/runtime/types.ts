// Only `any` both accepts every function as a bound and lets a callback's parameters go untyped.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Unchecked = any;

/**
 * The bound to give a type parameter that stands for the decorated function. It has a property
 * because with a bare signature for a bound, `a(b(fn))` erases the type parameters of `fn`.
 */
export interface AnyFunction {
  (this: Unchecked, ...args: Unchecked[]): Unchecked;
  readonly length: number;
}

/** The bound for a function that returns `Result`. */
export interface Returning<Result> {
  (this: Unchecked, ...args: Unchecked[]): Result;
  readonly length: number;
}

/** A function as a decorator that suits every signature sees it. */
export type UnknownFunction = (this: unknown, ...args: unknown[]) => unknown;

/**
 * The properties of `F` without its call signatures. It is `unknown` where there are none, which
 * vanishes from an intersection.
 */
export type PropertiesOf<F, Except extends PropertyKey = never> = [
  Exclude<keyof F, Except>,
] extends [never]
  ? unknown
  : { [Key in keyof F as Exclude<Key, Except>]: F[Key] };

/** A decorator for functions, methods and getters that fit `Bound`. A function gains `Extra`. */
export interface Decorator<
  Extra = unknown,
  Bound extends AnyFunction = AnyFunction,
> extends MemberDecorator<Bound> {
  <F extends Bound>(fn: F): F & Extra;
}

/** The two ways in which a class calls a decorator: standard and `experimentalDecorators`. */
export interface MemberDecorator<Bound extends AnyFunction = AnyFunction> {
  <F extends Bound>(method: F, context: { readonly kind: "method" | "getter" }): F;
  <Member extends Bound | ReturnType<Bound>>(
    target: object,
    key: PropertyKey,
    descriptor: TypedPropertyDescriptor<Member>,
  ): TypedPropertyDescriptor<Member>;
}

/** Declared as a method, whose parameters are compared both ways: a key may ask for less. */
export type StartingWith<Args extends unknown[]> = {
  method(...args: [...Args, ...Unchecked[]]): unknown;
}["method"] & { readonly length: number };
