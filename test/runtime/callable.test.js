import { inspect, types } from "node:util";
import { callable, logged, memoize, unwrap } from "fndeco/runtime";
import { describe, expect, test } from "vitest";

class Counter {
  count = 0;
  #fn;
  #total = 0;
  constructor(fn) {
    this.#fn = fn;
  }
  invoke(...args) {
    this.count++;
    this.last = this.#fn(...args);
    this.#total += this.last;
    return this.last;
  }
  get total() {
    return this.#total;
  }
  set total(value) {
    this.#total = value;
  }
  reset() {
    this.count = this.#total = 0;
  }
}
const Counted = callable(Counter);
const add = (a, b) => a + b;

describe("without decorator arguments", () => {
  test("gives a real function that passes for the original", () => {
    const counted = Counted(add);
    expect([counted(1, 2), counted.name, counted.length]).toEqual([3, "add", 2]);
    expect(counted).toBeInstanceOf(Function);
    expect(types.isProxy(counted)).toBe(false);
    expect(unwrap(counted)).toBe(add);
  });

  test("call, apply and bind keep their meaning, even if the class has such methods", () => {
    const counted = callable(
      class extends Counter {
        name = "field";
        call() {}
        apply() {}
        bind() {}
      },
    )(add);
    const results = [
      counted.call(null, 1, 2),
      counted.apply(null, [3, 4]),
      counted.bind(null, 5)(6),
    ];
    expect(results).toEqual([3, 7, 11]);
    expect([counted.count, counted.name]).toEqual([3, "add"]);
  });

  test("each function has its own instance", () => {
    const [one, other] = [Counted(add), Counted(add)];
    one(1, 1);
    expect([one.count, other.count]).toEqual([1, 0]);
  });
});

describe.each([
  ["alone", (fn) => fn],
  ["under two layers", (fn) => logged({ sink() {} })(memoize(fn))],
  [
    "under another callable",
    callable(
      class {
        constructor(fn) {
          this.invoke = fn;
        }
      },
    ),
  ],
  ["frozen", Object.freeze],
])("the state, %s", (_, outer) => {
  test("fields, accessors and methods are live, with private fields", () => {
    const counted = outer(Counted(add));
    counted(1, 2);
    expect([counted.count, counted.total]).toEqual([1, 3]);

    counted.count = 10;
    counted.total = 100;
    counted(2, 2);
    expect([counted.count, counted.total]).toEqual([11, 104]);

    const { reset } = counted;
    reset();
    expect([counted.count, counted.total]).toEqual([0, 0]);
  });

  test("a field that is first set in a call shows too", () => {
    const counted = outer(Counted(add));
    expect("last" in counted).toBe(false);
    counted(1, 2);
    expect(["last" in counted, counted.last]).toEqual([true, 3]);
  });

  test("shows when the function is logged", () => {
    const counted = outer(Counted(add));
    counted(1, 2);
    expect(inspect(counted)).toContain("[Function: add] Counter { count: 1, last: 3 }");
  });
});

test("a field that is first set from outside reaches the instance", () => {
  const scaled = callable(
    class {
      invoke(n) {
        return n * (this.factor ?? 1);
      }
    },
  )();
  scaled.factor = 3;
  expect(scaled(2)).toBe(6);
});

test("a field may be named caller", () => {
  class Audit extends Counter {
    caller = "nobody";
  }
  expect(memoize(callable(Audit)(add)).caller).toBe("nobody");
});

test("a debugger, which runs no getter, finds the instance", () => {
  const counted = Counted(add);
  counted(1, 2);
  const values = Reflect.ownKeys(counted).map(
    (key) => Object.getOwnPropertyDescriptor(counted, key).value,
  );
  expect(values.find((value) => value instanceof Counter)).toMatchObject({ count: 1 });
});

test("keeps the properties of inner layers", () => {
  const counted = Counted(memoize(add));
  counted(1, 2);
  counted(1, 2);
  expect([counted.count, counted.cache.hits]).toEqual([2, 1]);
});

test("a subclass's method overrides, and the base's are inherited", () => {
  const counted = callable(
    class extends Counter {
      reset() {
        this.count = -1;
      }
    },
  )(add);
  counted(1, 2);
  counted.reset();
  expect([counted.count, counted.total]).toEqual([-1, 3]);
});

test("with decorator arguments, invoke gets the function, once", () => {
  class Warehouse {
    packed = [];
    constructor(material) {
      this.material = material;
    }
    invoke(fn) {
      this.packed.push(fn.name);
      return (...args) => `${fn(...args)} in ${this.material}`;
    }
  }
  const kraft = callable(Warehouse)("kraft");
  const packed = kraft(add);
  expect([packed(1, 2), packed(3, 4)]).toEqual(["3 in kraft", "7 in kraft"]);
  expect([kraft.name, kraft.packed]).toEqual(["Warehouse", ["add"]]);
});

test("passThis gives invoke the caller's this, also across an await", async () => {
  class Later {
    async invoke(self, suffix) {
      await null;
      return `${self?.id}${suffix}`;
    }
  }
  const later = callable(Later, { passThis: true })();
  const results = [later.call({ id: 1 }, "a"), { id: 2, later }.later("b"), later("c")];
  expect(await Promise.all(results)).toEqual(["1a", "2b", "undefinedc"]);
});

test("refuses a class without invoke, no class, and unknown options", () => {
  expect(() => callable(class Idle {})(add)).toThrow("Idle needs an invoke method");
  expect(() => callable({})).toThrow("callable expects a function");
  expect(() => callable(Counter, { withThis: true })).toThrow('no option "withThis"');
});

test("instanceof knows the functions that a class made, also under other layers", () => {
  class Base {
    invoke() {}
  }
  const [Parent, Child] = [callable(Base), callable(class extends Base {})];
  const values = [
    Parent(() => {}),
    Child("text"),
    memoize(Child(() => {})),
    () => {},
    new Base(),
    null,
  ];
  expect(values.map((value) => value instanceof Parent)).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(values.map((value) => value instanceof Child)).toEqual([
    false,
    true,
    true,
    false,
    false,
    false,
  ]);
});
