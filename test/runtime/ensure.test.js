import { ensure, EnsureError } from "fndeco/runtime";
import { expect, test } from "vitest";
import { errorOf } from "./support.js";

const echo = (value) => value;

test("a result that fails the predicate throws an error that holds it", () => {
  const whole = ensure(Number.isInteger)(echo);
  expect(whole(2)).toBe(2);
  const error = errorOf(() => whole(2.5));
  expect(error).toBeInstanceOf(EnsureError);
  expect(error).toMatchObject({
    name: "EnsureError",
    message: "echo returned 2.5, which fails isInteger",
    result: 2.5,
  });
});

test("the message names the expected value, or is the given one", () => {
  expect(() => ensure("ok")(echo)("a\nb")).toThrow('echo returned "a\\nb" instead of "ok"');
  expect(() => ensure((n) => n > 0)(echo)(0)).toThrow("echo returned 0, which fails its check");
  expect(() => ensure(1, { message: "Not one" })(echo)(2)).toThrow(/^Not one$/);
});

test("checks what a promise is fulfilled with", async () => {
  const positive = ensure((n) => n > 0)(async (n) => n);
  await expect(positive(1)).resolves.toBe(1);
  await expect(positive(-1)).rejects.toMatchObject({ name: "EnsureError", result: -1 });
});

function loop() {
  const node = {};
  return Object.assign(node, { node });
}

test.each([
  [undefined, undefined],
  [NaN, NaN],
  [0, -0],
  [
    { a: 1, b: [2] },
    { b: [2], a: 1 },
  ],
  [new Set([1, { a: 1 }]), new Set([{ a: 1 }, 1])],
  [new Map(Object.entries({ a: [1], b: 2 })), new Map(Object.entries({ b: 2, a: [1] }))],
  [new Date(5), new Date(5)],
  [loop(), loop()],
])("the value %o accepts %o", (expected, result) => {
  expect(ensure(expected)(echo)(result)).toBe(result);
});

test.each([
  [1, "1"],
  [true, 1],
  [null, undefined],
  [
    [1, 2],
    [2, 1],
  ],
  [[], {}],
  [{ a: undefined }, { b: undefined }],
  [{ a: 1 }, { a: 1, b: 1 }],
  [new Set([1]), new Set([1, 2])],
  [new Set([[1], [1]]), new Set([[1], [2]])],
  [new Map([[1, 2]]), new Map([[1, 3]])],
  [new Date(5), new Date(6)],
  [/a/, /a/],
  [loop(), { node: { node: {} } }],
])("the value %o refuses %o", (expected, result) => {
  expect(() => ensure(expected)(echo)(result)).toThrow(EnsureError);
});

test("an async predicate, whose promise would always pass, is refused", () => {
  expect(() => ensure(async () => false)).toThrow("the predicate must be synchronous");
  expect(ensure(() => Promise.resolve(false))(echo)).toThrow("the predicate must be synchronous");
});

test("needs something to check against", () => {
  expect(() => ensure()).toThrow("ensure needs a predicate or a value");
});
