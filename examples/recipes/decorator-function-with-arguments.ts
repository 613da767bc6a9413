// A function as a decorator with arguments: `repeated(3)` runs first, and returns the decorator.

function repeated(times: number) {
  return <Args extends unknown[], Result>(fn: (...args: Args) => Result) =>
    (...args: Args): Result[] =>
      Array.from({ length: times }, () => fn(...args));
}

let lastTicket = 0;

@repeated(3)
function issueTicket(prefix: string) {
  return `${prefix}-${++lastTicket}`;
}

// The decorator changed the result from `string` to `string[]`, and the type follows.
console.log(issueTicket("A").join(", "));
