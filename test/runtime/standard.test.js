import { standard, timed, unwrap } from "fndeco/runtime";
import { expect, test } from "vitest";

const add = () =>
  function add(a, b) {
    return a + b;
  };

test("the decorator gets a method's context, and its result passes for the function", () => {
  const original = add();
  let seen;
  const doubled = standard((value, context) => {
    seen = context;
    return (...args) => 2 * value(...args);
  })(original);
  expect([doubled(1, 2), doubled.name, doubled.length, unwrap(doubled)]).toEqual([
    6,
    "add",
    2,
    original,
  ]);
  expect(seen).toMatchObject({ kind: "method", name: "add", static: false, private: false });
  expect([seen.access.has({}), seen.access.get({ add: 1 })]).toEqual([false, 1]);
  expect(() => seen.addInitializer(() => {})).toThrow("too late");
});

test("returning nothing keeps the function, and returning anything else is an error", () => {
  const original = Object.freeze(add());
  expect(standard(() => {})(original)).toBe(original);
  expect(() => standard(() => null)(original)).toThrow("must return a function, but returned null");
  expect(() => standard("log")).toThrow("standard expects a function");
});

const negated = standard((_, { name, addInitializer }) => {
  addInitializer(function () {
    const method = this[name];
    this[name] = (...args) => -method(...args);
  });
});

test("what an initializer installs takes the function's place", () => {
  expect(negated(add())(1, 2)).toBe(-3);
});

test("an initializer is refused under experimentalDecorators", () => {
  expect(() => negated({}, "add", { value: add() })).toThrow("experimentalDecorators cannot run");
});

test("the layers of one function share their metadata, and no other's", () => {
  const counts = [];
  const counted = standard((_, { metadata }) => {
    counts.push((metadata.count = (metadata.count ?? 0) + 1));
  });
  counted(timed(counted(add())));
  counted(add());
  expect(counts).toEqual([1, 2, 1]);
});
