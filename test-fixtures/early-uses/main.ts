// Other functions use each name while its decorators run, and see the undecorated function.
type Count = (n: number) => string;

const loud =
  (fn: Count): Count =>
  (n) =>
    `${fn(n)}!`;
const waiting: Count[] = [];

function enlist(fn: Count): Count {
  waiting.push(fn);
  return fn;
}

function runEnlisted(fn: Count): Count {
  for (const each of waiting.splice(0)) console.log(each(1));
  return fn;
}

function runAtOnce(fn: Count): Count {
  console.log(fn(2));
  return fn;
}

@enlist
function first(n: number): string {
  return `first ${second(n)}`;
}

@loud
@runEnlisted
export function second(n: number): string {
  return `second ${n}`;
}

console.log(first(1));

@loud
@runAtOnce
function even(n: number): string {
  return n === 0 ? "even" : odd(n - 1);
}

function odd(n: number): string {
  return n === 0 ? "odd" : even(n - 1);
}

console.log(even(2));

const describe = (): string => `${described.name}/${described.length}`;

function announce(text: string): (fn: Count) => Count {
  console.log(text);
  return loud;
}

@announce(describe())
const described = (n: number): string => `described ${n}`;

console.log(described(3));
