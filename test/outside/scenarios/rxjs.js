export default function (rx) {
  const all = (source) => rx.lastValueFrom(source.pipe(rx.materialize(), rx.toArray()));
  const numbers = rx.range(1, 20);
  let tries = 0;
  return Promise.all(
    [
      numbers.pipe(
        rx.filter((n) => n % 3),
        rx.scan((sum, n) => sum + n),
        rx.bufferCount(4),
      ),
      numbers.pipe(
        rx.groupBy((n) => n % 3),
        rx.mergeMap((group) => group.pipe(rx.max())),
      ),
      rx.zip(numbers, rx.from("abc")).pipe(rx.pairwise(), rx.startWith("start")),
      rx.combineLatest({ a: rx.of(1), b: numbers.pipe(rx.takeLast(3)) }),
      rx.interval(1).pipe(
        rx.take(3),
        rx.concatMap((n) => Promise.resolve(n * 2)),
        rx.shareReplay(1),
      ),
      rx.defer(() => (++tries < 3 ? rx.throwError(() => "no") : rx.of(tries))).pipe(rx.retry(5)),
      rx.EMPTY.pipe(
        rx.first(),
        rx.catchError((error) => rx.of(error.name, error instanceof rx.EmptyError)),
      ),
    ].map(all),
  );
}
