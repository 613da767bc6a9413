// Takes a function type apart into its overloads, and puts one together again.

export type Signature = [self: unknown, args: unknown[], returned: unknown];

/** The last six overloads. TypeScript fills the places that are left over with the first one. */
export type Signatures<F> = F extends {
  (this: infer T1, ...args: infer A1): infer R1;
  (this: infer T2, ...args: infer A2): infer R2;
  (this: infer T3, ...args: infer A3): infer R3;
  (this: infer T4, ...args: infer A4): infer R4;
  (this: infer T5, ...args: infer A5): infer R5;
  (this: infer T6, ...args: infer A6): infer R6;
}
  ? Extract<
      WithoutFiller<
        [[T1, A1, R1], [T2, A2, R2], [T3, A3, R3], [T4, A4, R4], [T5, A5, R5], [T6, A6, R6]]
      >,
      Signature[]
    >
  : never;

type WithoutFiller<List> = List extends [infer First, infer Second, ...infer Rest]
  ? [First, Second] extends [Second, First]
    ? WithoutFiller<[Second, ...Rest]>
    : List
  : List;

export type FunctionOf<Parts extends Signature, Returned> = unknown extends Parts[0]
  ? (...args: Parts[1]) => Returned
  : (this: Parts[0], ...args: Parts[1]) => Returned;
