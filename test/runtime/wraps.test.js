import { callable, decorator, memoize, unwrap, wraps } from "fndeco/runtime";
import { expect, test } from "vitest";

const layer = (fn) => wraps(fn)((...args) => fn(...args));

test("returns the wrapper, with the original's name and length", () => {
  const add = (a, b) => a + b;
  const wrapper = () => "wrapped";
  expect(wraps(add)(wrapper)).toBe(wrapper);
  expect([wrapper.name, wrapper.length, wrapper()]).toEqual(["add", 2, "wrapped"]);
  expect(Object.getOwnPropertyDescriptor(wrapper, "name")).toEqual(
    Object.getOwnPropertyDescriptor(add, "name"),
  );
});

test("brings string, symbol and non-enumerable properties", () => {
  const symbol = Symbol();
  const original = Object.assign(() => {}, { route: "/", [symbol]: 1 });
  Object.defineProperty(original, "hidden", { value: 2 });
  const wrapper = layer(original);
  expect([wrapper.route, wrapper[symbol], wrapper.hidden]).toEqual(["/", 1, 2]);
  expect(Object.keys(wrapper)).toEqual(["route"]);
});

test("properties stay live in both directions, through several layers", () => {
  const counted = Object.assign(() => ++counted.calls, { calls: 0 });
  const outer = layer(layer(counted));
  outer();
  expect(outer.calls).toBe(1);
  outer.calls = 10;
  expect(outer()).toBe(11);
});

test("a getter runs on the original, and a read-only property stays so", () => {
  const original = Object.defineProperty(() => {}, "self", {
    get() {
      return this;
    },
  });
  const wrapper = layer(original);
  expect(wrapper.self).toBe(original);
  expect(() => (wrapper.self = 1)).toThrow(TypeError);
});

test("the wrapper's own property wins", () => {
  const original = Object.assign(() => {}, { calls: 5 });
  const wrapper = wraps(original)(Object.assign(() => {}, { calls: 0 }));
  wrapper.calls++;
  expect([wrapper.calls, original.calls]).toEqual([1, 5]);
});

test("brings nothing that the engine put on the original", () => {
  for (const original of [function* () {}, new Function("/* not in strict mode */")]) {
    expect(Reflect.ownKeys(layer(original))).toEqual(["length", "name"]);
  }
});

const Passing = callable(
  class {
    constructor(fn) {
      this.invoke = fn;
    }
  },
);
const MARKS = {
  $$typeof: Symbol.for("react.server.reference"),
  $$id: "7f00",
  $$bound: null,
  $$FORM_ACTION: () => {},
  __workletHash: 1,
  workflowId: "workflow//jobs.ts//order",
  stepId: "step//jobs.ts//charge",
};

test.each([
  ["wraps", layer],
  ["decorator", decorator((fn) => () => fn())],
  ["memoize", memoize],
  ["callable", Passing],
])("%s leaves a framework's marks on the function that they identify", (_, wrap) => {
  // A callable also forwards what is added to it later.
  for (const original of [() => {}, Passing(() => {})]) {
    const marks = { ...MARKS, bind: () => original };
    Object.defineProperties(original, Object.getOwnPropertyDescriptors({ ...marks, tag: 1 }));
    const wrapper = wrap(original);
    expect(Object.keys(MARKS).filter((key) => key in wrapper || wrapper[key])).toEqual([]);
    expect([wrapper.bind, wrapper.tag]).toEqual([Function.prototype.bind, 1]);

    wrapper.$$id = "7f01";
    expect([wrapper.$$id, original.$$id]).toEqual(["7f01", "7f00"]);
  }
});

test("brings a program's own properties that only resemble marks", () => {
  const properties = { $inject: ["db"], __meta: 1, workflowId: "orders", stepId: 2 };
  expect({ ...layer(Object.assign(() => {}, properties)) }).toEqual(properties);
});

test("takes a frozen original, and records a frozen wrapper", () => {
  const original = Object.freeze(Object.assign(() => {}, { tag: 1 }));
  expect(layer(original).tag).toBe(1);

  const frozen = wraps(original)(Object.freeze(function own() {}));
  expect(frozen.name).toBe("own");
  expect(unwrap(frozen)).toBe(original);
});

test("unwrap finds the innermost function, or the function itself", () => {
  const original = () => {};
  expect(unwrap(layer(layer(layer(original))))).toBe(original);
  expect(unwrap(original)).toBe(original);
});

test("a function cannot come to wrap itself", () => {
  const original = Object.assign(() => {}, { tag: 1 });
  const wrapper = layer(original);
  wraps(original)(original);
  wraps(wrapper)(original);
  expect([unwrap(wrapper), unwrap(original), wrapper.tag]).toEqual([original, original, 1]);
});

test("refuses what is no function", () => {
  expect(() => wraps({})).toThrow("wraps expects a function, but got an object");
  expect(() => wraps(() => {})(undefined)).toThrow("expects a function, but got undefined");
  expect(() => unwrap("f")).toThrow("unwrap expects a function, but got a string");
});

test("a name or length of the wrapper's own is listed for compiled code, and holds above", () => {
  const guard = (request, response, next, database) => [request, response, next, database];
  const supply = (fn) => wraps(fn, { name: undefined, length: 3 })((...args) => fn(...args, "db"));
  const rename = (fn) => wraps(fn, { name: "" })((...args) => fn(...args));
  const describe = (fn) => [fn.name, fn.length, fn["fndeco:own"], Object.keys(fn)];

  for (const fn of [supply(guard), layer(supply(guard)), decorator(supply)(guard)]) {
    expect(describe(fn)).toStrictEqual(["guard", 3, { length: 3 }, []]);
  }
  expect(describe(rename(supply(guard)))).toEqual(["", 3, { name: "", length: 3 }, []]);
  expect(describe(guard)).toEqual(["guard", 4, undefined, []]);
  expect(wraps(guard, { length: 0 })(guard).length).toBe(0);
});

test("checks its options", () => {
  expect(() => wraps(layer, { length: -1 })).toThrow("length must be a whole number of at least 0");
  expect(() => wraps(layer, { name: 1 })).toThrow("wraps: name must be a string, but is 1");
  expect(() => wraps(layer, { arity: 1 })).toThrow('wraps has no option "arity"');
});
