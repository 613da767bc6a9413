import { decorator, logged, memoize, unwrap } from "fndeco/runtime";
import { expect, test } from "vitest";

const tag = decorator(
  (fn, { label = "plain" }) =>
    function (...args) {
      return `${label}:${fn.apply(this, args)}`;
    },
);
const greet = (name) => `hi ${name}`;

test("works bare, with empty parentheses and with options", () => {
  const decorators = [tag, tag(), tag(undefined), tag({ label: "loud" })];
  expect(decorators.map((decorate) => decorate(greet)("you"))).toEqual([
    "plain:hi you",
    "plain:hi you",
    "plain:hi you",
    "loud:hi you",
  ]);
});

test("runs the definition once for each function, when it is applied", () => {
  const seen = [];
  const configured = decorator((...args) => (seen.push(args), args[0]))({ level: 1 });
  expect(seen).toEqual([]);
  expect(configured(greet)).toBe(greet);
  greet("you");
  expect(seen).toEqual([[greet, { level: 1 }, { kind: "function", static: false }]]);
});

test("can be given to map, which passes an index and the array", () => {
  expect([greet, greet].map(tag).map((fn) => fn("you"))).toEqual(["plain:hi you", "plain:hi you"]);
});

test("a definition may stack other decorators", () => {
  const both = decorator((fn) => logged({ sink() {} })(memoize(fn)))(greet);
  both("you");
  expect([both.cache.size, both.name, unwrap(both)]).toEqual([1, "greet", greet]);
});

test("the wrapper reads as async or as a generator if the function does", () => {
  expect(tag(tag(async () => {})).constructor.name).toBe("AsyncFunction");
  expect(tag(function* () {})[Symbol.toStringTag]).toBe("GeneratorFunction");
  expect(tag(greet).constructor).toBe(Function);
});

test.each([
  [5, "5"],
  ["loud", "a string"],
  [null, "null"],
  [[], "an array"],
])("refuses %j for options", (options, described) => {
  expect(() => tag(options)).toThrow(`a function or an options object, but got ${described}`);
});

test("refuses other misuse", () => {
  expect(() => decorator()).toThrow("decorator expects a function, but got undefined");
  expect(() => tag({}, {})).toThrow("takes its options as one object");
  expect(() => tag()({})).toThrow("expects a function, but got an object");
  expect(() => decorator(function forgetful() {})(greet)).toThrow(
    "forgetful must return a function, but returned undefined",
  );
});

test("a positional decorator gets its arguments as they are, and none when bare", () => {
  const tag = decorator.positional((fn, ...args) => () => [fn(), ...args]);
  const one = () => 1;
  expect([tag(one)(), tag(one).name]).toEqual([[1], "one"]);
  for (const args of [[], ["text"], [undefined], [{ a: 1 }], [{}, "text", 1], ["on", one]]) {
    expect(tag(...args)(one)()).toStrictEqual([1, ...args]);
  }
  expect(() => tag("text")("no function")).toThrow("expects a function, but got a string");
  expect(() => decorator.positional()).toThrow("decorator.positional expects a function");
});
