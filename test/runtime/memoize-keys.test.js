import fc from "fast-check";
import { memoize } from "fndeco/runtime";
import { describe, expect, test } from "vitest";
import { captureConsole } from "./support.js";

/** Returns a memoized function whose result says which call computed it. */
function numbering(options) {
  let computed = 0;
  return memoize(options)(() => ++computed);
}

function cycle(length) {
  const nodes = Array.from({ length }, () => ({}));
  nodes.forEach((node, index) => (node.next = nodes[(index + 1) % length]));
  return nodes[0];
}

const symbols = [Symbol("same"), Symbol("same")];
const hole = () => new Array(1);
class Point {
  x = 1;
}
class List extends Array {}
const opaqueValues = () => [new Point(), new List(), /a/, new Uint8Array(1), () => {}];
const identities = [...opaqueValues(), ...opaqueValues()];

/** Each call builds fresh copies of argument lists that all differ from one another. */
const differentCalls = () => [
  ...[[], [undefined], [undefined, undefined], [null], [1, 2], [2, 1], ["1,2"], [1, undefined]],
  ...[0, -0, NaN, 1, "1", 1n, true, "true", "", "undefined", "__proto__"].map((value) => [value]),
  ...[0, -0, NaN, 1, "1", 1n, undefined, null].flatMap((value) => [[[value]], [{ a: value }]]),
  ...[...symbols, ...identities].flatMap((value) => [[value], [{ value }]]),
  ...symbols.map((symbol) => [{ [symbol]: 1 }]),
  ...[[[1, 2]], [[1], 2], [1, [2]], [[1], [2]], [[[1], 2]], [[1, [2]]], [[], []], [[[]]]],
  ...[[], {}, Object.create(null), new Map(), new Set(), hole(), { length: 0 }].map((v) => [v]),
  [{ 0: 1 }],
  [Object.assign([1], { extra: 1 })],
  [Object.assign([1], { length: 2 })],
  [Object.assign(hole(), { 1: 1 })],
  [Object.assign([], { 4_000_000_000: 1 })],
  [Object.defineProperty({}, "a", { value: 1 })],
  [JSON.parse('{"__proto__": 1}')],
  [{ a: 1, b: 2 }],
  [{ b: 2, a: 1 }],
  [new Set([1, 2])],
  [new Set([2, 1])],
  [new Set([{ a: 1 }])],
  [new Map([[1, 2]])],
  [new Map([[2, 1]])],
  [new Map([[{ a: 1 }, 2]])],
  [Object.assign(new Map(), { extra: 1 })],
  ...[0, 1, NaN].map((time) => [new Date(time)]),
  ...[1, 2, 40, 41].map((length) => [cycle(length)]),
  // Values that look like the markers within a key.
  [[0, 0, "array"], []],
  [[], [0, 0, "array"]],
  [{}, {}],
  new Array(2).fill({}),
];

test("different calls never share an entry, and equal calls always do", () => {
  const memoized = numbering();
  const numbers = differentCalls().map((_, index) => index + 1);
  expect(differentCalls().map((args) => memoized(...args))).toEqual(numbers);
  expect(differentCalls().map((args) => memoized(...args))).toEqual(numbers);
});

test("tagged templates that differ only in their raw text are different calls", () => {
  const raw = memoize(String.raw);
  expect([raw`\x41`, raw`A`]).toEqual(["\\x41", "A"]);
});

test.each([
  ["an object", () => ({ inner: { n: 1 } }), (value) => value.inner.n++],
  ["an array", () => [1], (value) => value.push(2)],
  ["a Map", () => new Map([[1, [1]]]), (value) => value.get(1).pop()],
  ["a Set", () => new Set(), (value) => value.add(1)],
  ["a Date", () => new Date(0), (value) => value.setTime(1)],
])("changing %s later makes a new call, and leaves the old entry", (_, create, change) => {
  const memoized = numbering();
  const value = create();
  memoized(value);
  change(value);
  expect([memoized(value), memoized(create())]).toEqual([2, 1]);
});

test("a function that changes its argument is filed under what it was given", () => {
  const pop = memoize((items) => items.pop());
  expect([pop([1, 2]), pop([1]), pop([1, 2]), pop.cache.hits]).toEqual([2, 1, 2, 1]);
});

test("a getter counts by what it returns now", () => {
  let n = 1;
  const live = {
    get n() {
      return n;
    },
  };
  const read = memoize((value) => value.n);
  expect([read(live), n++, read(live)]).toEqual([1, 1, 2]);
});

test("a call whose arguments cannot be read runs each time", () => {
  const memoized = numbering();
  const unreadable = {
    get secret() {
      throw new Error("no");
    },
  };
  expect([memoized(unreadable), memoized(unreadable), memoized.cache.size]).toEqual([1, 2, 0]);
});

test("copes with a very long chain, and with parts shared exponentially often", () => {
  const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, null);
  const memoized = numbering();
  const calls = () => [nest(50_000, (next) => ({ next })), nest(100, (part) => [part, part])];
  expect([...calls(), ...calls()].map((value) => memoized(value))).toEqual([1, 2, 1, 2]);
});

describe("a key function", () => {
  test("replaces the arguments, and its result is compared by structure", () => {
    const memoized = numbering({ key: (user, locale) => [user.id, locale] });
    const calls = [memoized({ id: 1, a: 1 }, "en"), memoized({ id: 1 }, "en"), memoized({ id: 1 })];
    expect(calls).toEqual([1, 1, 2]);
  });

  test("is used for a single primitive too", () => {
    const memoized = numbering({ key: (name) => name.toLowerCase() });
    expect([memoized("a"), memoized("A")]).toEqual([1, 1]);
  });

  test.each([
    ["is async", async (id) => id],
    ["makes a promise", (id) => Promise.resolve(id)],
  ])("that %s is reported once, at the first call", (_, key) => {
    const warnings = captureConsole("warn");
    const load = memoize({ key })(function load() {});
    load(1);
    expect(warnings).toEqual([[expect.stringContaining("key of load returns a new promise")]]);
    load(1);
    expect(warnings).toHaveLength(1);
  });

  test("may return a shared promise", () => {
    const warnings = captureConsole("warn");
    const memoized = numbering({ key: memoize(async (id) => id) });
    expect([memoized(1), memoized(2), memoized(1), warnings]).toEqual([1, 2, 1, []]);
  });

  test("gets this, and its error is the call's", () => {
    const memoized = numbering({
      key() {
        return this.version;
      },
    });
    const model = { version: 1, memoized };
    expect([model.memoized(), model.version++, model.memoized()]).toEqual([1, 1, 2]);
    expect(() => memoized()).toThrow(TypeError);
  });
});

test("agrees with a plain list of recent calls, on random calls and size bounds", () => {
  // Few values, so that keys often repeat and share their beginnings.
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, 1, "0", "array", null),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom("a", "b"), tie("value")),
    ),
  }));
  const calls = fc.array(fc.array(value, { maxLength: 2 }), { minLength: 1, maxLength: 25 });
  const picks = fc.array(fc.nat(), { minLength: 100, maxLength: 100 });

  fc.assert(
    fc.property(calls, picks, fc.integer({ min: 1, max: 12 }), (pool, order, maxSize) => {
      const memoized = numbering({ maxSize });
      const recent = new Map();
      let computed = 0;
      const expected = [];
      const actual = [];
      for (const pick of order) {
        const json = JSON.stringify(pool[pick % pool.length]);
        const result = recent.get(json) ?? ++computed;
        recent.delete(json);
        recent.set(json, result);
        if (recent.size > maxSize) recent.delete(recent.keys().next().value);
        expected.push([result, recent.size]);
        actual.push([memoized(...JSON.parse(json)), memoized.cache.size]);
      }
      expect(actual).toEqual(expected);
    }),
    { numRuns: 300 },
  );
});

test("an array or object differs by a property of any kind, also one that is added later", () => {
  for (const value of [Array.from({ length: 100 }, (_, index) => index), { a: 1 }]) {
    const memoized = numbering();
    const results = [memoized(value)];
    for (const key of ["extra", symbols[0]]) {
      for (const enumerable of [false, true]) {
        Object.defineProperty(value, key, { value: 1, enumerable, configurable: true });
        results.push(memoized(value));
      }
    }
    expect(results).toEqual([1, 2, 3, 4, 5]);
  }
});
