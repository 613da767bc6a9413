// tsserver and ESLint answer at once, and TypeScript 7 answers later, from another process. Code for
// both is a generator, with `yield* answer(x)` where an async function would have `await x`.

export type Awaitable<Value> = Value | Promise<Value>;

/** Work that asks the compiler on its way to a result. */
export type Asking<Result> = Generator<Step, Result, unknown>;

type Step = { pending: unknown } | { together: Asking<unknown>[] };

export function* answer<Value>(pending: Awaitable<Value>): Asking<Value> {
  return (yield { pending }) as Value;
}

/** As `Promise.all(items.map(work))`: no item waits for another's answers. */
export function* forAll<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Asking<Result>,
): Asking<Result[]> {
  return (yield { together: items.map((item) => work(item)) }) as Result[];
}

export function runSync<Result>(work: Asking<Result>): Result {
  let step = work.next();
  while (!step.done) {
    step = work.next(
      "pending" in step.value ? step.value.pending : step.value.together.map(runSync),
    );
  }
  return step.value;
}

export async function runAsync<Result>(work: Asking<Result>): Promise<Result> {
  let step = work.next();
  while (!step.done) {
    const { value } = step;
    step = work.next(
      await ("pending" in value ? value.pending : Promise.all(value.together.map(runAsync))),
    );
  }
  return step.value;
}
