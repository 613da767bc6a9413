export default function ({ Effect, HashMap, Option, Ref, Schedule, Schema, Stream, pipe }) {
  const Item = Schema.Struct({ name: Schema.String, count: Schema.Number });
  const program = Effect.gen(function* () {
    const tries = yield* Ref.make(0);
    const retried = yield* pipe(
      Ref.updateAndGet(tries, (n) => n + 1),
      Effect.flatMap((n) => (n < 3 ? Effect.fail("not yet") : Effect.succeed(n))),
      Effect.retry(Schedule.recurs(5)),
    );
    const streamed = yield* pipe(
      Stream.range(1, 20),
      Stream.filter((n) => n % 3 === 0),
      Stream.mapEffect((n) => Effect.succeed(n * n), { concurrency: 2 }),
      Stream.runCollect,
    );
    const invalid = yield* Effect.flip(Schema.decodeUnknownEffect(Item)({ name: 1 }));
    const found = HashMap.get(HashMap.make(["a", 1], ["b", 2]), "b");
    return [retried, streamed, invalid.message, Option.getOrNull(found)];
  });
  return Effect.runPromise(program);
}
