// The types of a decorator that makes every call return a promise.
import type { FunctionOf, Signature, Signatures } from "./signatures.js";
import type { AnyFunction, MemberDecorator, PropertiesOf, Returning } from "./types.js";

/** A member's type cannot change, so it has to return a promise already, or nothing. */
export interface PromisingDecorator<
  Extra = unknown,
  Bound extends AnyFunction = AnyFunction,
> extends MemberDecorator<Bound & Returning<PromiseLike<unknown> | void>> {
  <F extends Bound>(fn: F): PromisingFunction<F, keyof Extra> & Extra;
}

/** `F` as it is if it returns promises, which keeps its generics. Otherwise each result in one. */
export type PromisingFunction<F, Except extends PropertyKey = never> =
  IsPromise<Signatures<F>[number][2]> extends true
    ? F
    : Promising<Signatures<F>> & PropertiesOf<F, Except>;

type IsPromise<Returned> = 0 extends 1 & Returned
  ? false
  : [Returned] extends [never]
    ? false
    : [Returned] extends [Promise<unknown>]
      ? true
      : false;

type Promising<List> = List extends [infer First extends Signature, ...infer Rest]
  ? FunctionOf<First, Promise<Awaited<First[2]>>> & Promising<Rest>
  : unknown;
