// The types by which a type guard narrows what a function returns. TypeScript can rewrite the
// result of a generic function only by inference, which sees one signature and no properties, and
// that of overloads only by a conditional type, which erases type parameters. So both are used.
import type { FunctionOf, Signature, Signatures } from "./signatures.js";
import type { MemberDecorator, PropertiesOf, Returning } from "./types.js";

export interface NarrowingDecorator<Result, Narrow> extends MemberDecorator<
  Returning<Result | PromiseLike<Result>>
> {
  <F extends Returning<Result | PromiseLike<Result>>>(
    fn: F & NeedsRebuilding<F>,
  ): NarrowedFunction<F, Narrow>;
  <This, Args extends unknown[], Returned extends Result | PromiseLike<Result>>(
    fn: (this: This, ...args: Args) => Returned,
  ): (this: This, ...args: Args) => NarrowedResult<Returned, Narrow>;
}

export type NarrowedResult<Returned, Narrow> = 0 extends 1 & Returned
  ? Narrow
  : Returned extends PromiseLike<infer Value>
    ? Promise<NarrowedResult<Value, Narrow>>
    : Returned extends Narrow
      ? Returned
      : Narrow extends Returned
        ? Narrow
        : Returned & Narrow;

/** `F` with each result narrowed, or `F` as it is where that would lose a part of its type. */
export type NarrowedFunction<F, Narrow> =
  IsRebuildable<F> extends true ? Rebuilt<Signatures<F>, Narrow> & PropertiesOf<F> : F;

type NeedsRebuilding<F> = [keyof F, Signatures<F>] extends [never, [unknown]] ? never : unknown;

/**
 * False for a generic function, and for more overloads than `Signatures` sees. Assignability
 * overlooks the type parameters of overloads. An intersection does not: it merges only signatures
 * that are identical.
 */
type IsRebuildable<F, Copy = Rebuilt<Signatures<F>, unknown>> = [
  Copy & PropertiesOf<F>,
  Signatures<Copy & F>,
] extends [F, Signatures<F>]
  ? true
  : false;

type Rebuilt<List, Narrow> = List extends [infer First extends Signature, ...infer Rest]
  ? FunctionOf<First, NarrowedResult<First[2], Narrow>> & Rebuilt<Rest, Narrow>
  : unknown;
