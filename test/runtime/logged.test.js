import { logged } from "fndeco/runtime";
import { expect, test } from "vitest";
import { captureConsole, deferred, revokedProxy, settle } from "./support.js";

function logging(fn, options) {
  const lines = [];
  return [logged({ sink: (...args) => lines.push(...args), ...options })(fn), lines];
}

function printed(value, options) {
  const [f, lines] = logging(function f() {}, options);
  f(value);
  return /^f\((.*)\) -> undefined$/s.exec(lines[0])[1];
}

const fail = (message = "no") => {
  throw new RangeError(message);
};

test("prints to the console by default, one line a call", () => {
  const calls = captureConsole("log");
  const add = (a, b) => a + b;
  logged(add)(1, 2);
  logged()(() => {})("%s");
  expect(calls).toEqual([["add(1, 2) -> 3"], ['(anonymous)("%s") -> undefined']]);
});

test("logs an error", () => {
  const [f, lines] = logging(fail);
  expect(() => f("bad")).toThrow("bad");
  expect(lines).toEqual(['fail("bad") threw RangeError("bad")']);
});

test("logs a promise when it settles", async () => {
  const [load, lines] = logging(function load(id) {
    return id ? response.promise : Promise.reject(null);
  });
  const response = deferred();
  const promise = load(1);
  await expect(load(0)).rejects.toBe(null);
  response.resolve({ id: 1 });
  await promise;
  expect(lines).toEqual(["load(0) threw null", "load(1) -> { id: 1 }"]);
});

test("shows the arguments as they were before the call", () => {
  const [pop, lines] = logging(function pop(items) {
    return items.pop();
  });
  pop([1, 2]);
  expect(lines).toEqual(["pop([1, 2]) -> 2"]);
});

const loop = { name: "loop" };
loop.self = loop;
const twice = {};

test.each([
  ["-0", -0],
  ["5n", 5n],
  ['"5"', "5"],
  ["Symbol(id)", Symbol("id")],
  ["[function fail]", fail],
  ['{ a: [1, null], "b c": {} }', { a: [1, null], "b c": Object.create(null) }],
  [
    "Point { x: 1 }",
    new (class Point {
      x = 1;
    })(),
  ],
  ['Map { "a" => Set { 1 } }', new Map([["a", new Set([1])]])],
  ["Date(1970-01-01T00:00:00.000Z)", new Date(0)],
  ["Date(invalid)", new Date(NaN)],
  ["/a+/g", /a+/g],
  ["Uint8Array [0, 0]", new Uint8Array(2)],
  ['{ name: "loop", self: [circular] }', loop],
  ["[{}, {}]", [twice, twice]],
  ["[[[[Array]]]]", [[[[1]]]]],
  [`[${"undefined, ".repeat(20)}… 999999980 more]`, new Array(1e9)],
  [`"${"x".repeat(500)}"… 100 more`, "x".repeat(600)],
])("prints %s", (expected, value) => {
  expect(printed(value)).toBe(expected);
});

test("runs no getter, toString or toJSON, and survives what cannot be printed", () => {
  const hostile = Object.defineProperty({ toString: fail, toJSON: fail }, "secret", {
    get: fail,
    enumerable: true,
  });
  expect(printed(hostile)).toBe(
    "{ toString: [function fail], toJSON: [function fail], secret: [getter] }",
  );
  expect(printed([revokedProxy(), 1])).toBe("[[unprintable], 1]");
  expect(printed(Object.defineProperty(new Error(), "message", { get: fail }))).toBe(
    "[unprintable]",
  );
});

test.each(["\n", "\r", "\v", "\f", "\x85", "\u2028", "\u2029", "\x1b", "\x9b", "\u202e"])(
  "%j reaches the log from nowhere",
  (character) => {
    const text = `a${character}forged() -> 1`;
    const named = (fn) => Object.defineProperty(fn, "name", { value: text });
    const values = [
      text,
      { [text]: text },
      Symbol(text),
      named(() => {}),
      new (named(class {}))(),
      Object.assign(new Error(text), { name: text }),
      new RegExp(text),
    ];
    const [echo, lines] = logging(named((value) => value));
    values.forEach((value) => echo(value));
    lines.push(printed(1, { format: (value) => value && text }));

    expect(lines).toHaveLength(values.length + 1);
    for (const line of lines) {
      expect(line).toContain("forged");
      expect(line).not.toContain(character);
    }
  },
);

test("format can hide a value, and one that throws shows nothing", () => {
  const format = (value) => (value?.password ? "[credentials]" : undefined);
  expect(printed({ password: "x" }, { format })).toBe("[credentials]");
  expect(printed({ user: "x" }, { format })).toBe('{ user: "x" }');
  expect(printed("secret", { format: (value) => value && fail() })).toBe("[unprintable]");
});

test("a sink that fails is reported, and the call is not harmed", async () => {
  const errors = captureConsole("error");
  expect(logged({ sink: () => fail("full") })(() => 1)()).toBe(1);
  expect(logged({ sink: async () => fail("gone") })(() => 2)()).toBe(2);
  await settle();
  expect(errors).toEqual([
    ['logged: the sink failed with RangeError("full")'],
    ['logged: the sink failed with RangeError("gone")'],
  ]);
});

test("names a generator or an iterator, and leaves it unread", () => {
  const lines = [];
  const pass = logged({ sink: (line) => lines.push(line) })(function pass(value) {
    return value;
  });
  const generator = (function* () {
    yield 1;
  })();
  [generator, (async function* () {})(), new Map().keys()].forEach((value) => pass(value));
  expect(lines.map((line) => line.split(" -> ")[1])).toEqual([
    "[Generator]",
    "[AsyncGenerator]",
    "[Map Iterator]",
  ]);
  expect([...generator]).toEqual([1]);
});
