import {
  type AnyFunction,
  callable,
  decorator,
  logged,
  memoize,
  type MemoizeCache,
  unwrap,
  wraps,
} from "fndeco/runtime";
import { add, count, double, first, owner, text, typeOf } from "./expect.js";

// wraps and unwrap

export const shouting = wraps(memoize(add))((a: number) => `${a}!`);
typeOf(shouting(1)).is<string>();
typeOf(shouting.cache).is<MemoizeCache>();
typeOf(wraps(add)(first)).is<typeof first>();
typeOf(unwrap(logged(double))).is<typeof double>();

export function traced<This, Args extends unknown[], Result>(
  fn: (this: This, ...args: Args) => Result,
) {
  return wraps(fn)(function (this: This, ...args: Args) {
    return fn.apply(this, args);
  });
}
typeOf(traced(first)([text])).is<string | undefined>();

export function transparent<F extends AnyFunction>(fn: F): F {
  return wraps(fn)(function (...args) {
    return fn.apply(this, args);
  } as F);
}

// decorator

export const log = decorator(
  (fn, { prefix = ">" }: { prefix?: string }) =>
    function (...args) {
      typeOf(args).is<unknown[]>();
      return fn.apply(this, [prefix, ...args]);
    },
);
typeOf(log(first)).is<typeof first>();
typeOf(log()(double)).is<typeof double>();
typeOf(log({ prefix: "#" })(owner)).is<typeof owner>();
// @ts-expect-error: wrong type
log({ prefix: 1 });
// @ts-expect-error: misspelt
log({ prefx: "#" });

export const named = decorator<{ name: string }>((fn) => fn);
typeOf(named({ name: "n" })(add)).is<typeof add>();
// @ts-expect-error: the option is required, and a function's name is not it
named(add);
// @ts-expect-error: the option is required
named();

export const tagged = decorator((fn) => Object.assign(fn, { tag: text }));
export const taggedFirst = logged(tagged(first));
typeOf(taggedFirst.tag).is<string>();
typeOf(tagged()(first)([count])).is<number | undefined>();
// @ts-expect-error: it has no options
tagged({ tag: "" });
// @ts-expect-error: no wrapper
decorator(() => 1);

// callable

export class Counter<F extends AnyFunction> {
  count = 0;
  readonly label = text;
  readonly #fn: F;
  private secret = 1;
  constructor(fn: F) {
    this.#fn = fn;
  }
  invoke(...args: Parameters<F>): ReturnType<F> {
    this.count += this.secret;
    return this.#fn(...args);
  }
  reset(to: number): boolean {
    return (this.count = to) === 0;
  }
}
export const Counted = callable(Counter);
export const countedAdd = Counted(add);
typeOf(countedAdd(1, 2)).is<number>();
typeOf(countedAdd.count).is<number>();
typeOf(countedAdd.reset(0)).is<boolean>();
typeOf(countedAdd.call(undefined, 1)).is<number>();
typeOf(countedAdd.bind(undefined, 1)(2)).is<number>();
typeOf(Counted(first)([text])).is<string | undefined>();
typeOf(Counted(double)("a")).is<string>();
typeOf(Counted(memoize(add)).cache).is<MemoizeCache>();
typeOf(logged(countedAdd).count).is<number>();
countedAdd.count = 0;
// @ts-expect-error: the parameters stay
countedAdd("1");
// @ts-expect-error: read-only
countedAdd.label = "";
// @ts-expect-error: private
void countedAdd.secret;

export const Spelt = callable(
  class<Args extends unknown[]> {
    constructor(readonly fn: (...args: Args) => number) {}
    invoke(...args: Args): string {
      return this.fn(...args).toFixed();
    }
  },
);
typeOf(Spelt(add)(1)).is<string>();
// @ts-expect-error: it must return a number
Spelt(first<string>);

export const Warehouse = callable(
  class {
    constructor(readonly material: string) {}
    invoke<Args extends unknown[], Result>(fn: (...args: Args) => Result) {
      return (...args: Args) => ({ material: this.material, content: fn(...args) });
    }
  },
);
export const packed = Warehouse("kraft")(add);
typeOf(packed(1).content).is<number>();
typeOf(Warehouse("kraft").material).is<string>();
// @ts-expect-error: wrong argument
Warehouse(1);

export const Bound = callable(
  class<This, Args extends unknown[], Result> {
    constructor(readonly fn: (this: This, ...args: Args) => Result) {}
    invoke(self: This, ...args: Args): Result {
      return this.fn.apply(self, args);
    }
  },
  { passThis: true },
);
typeOf(Bound(owner).call({ id: 1 }, "#")).is<string>();
typeOf(Bound(add)(1)).is<number>();
// @ts-expect-error: `this` is missing
Bound(owner)("#");

// @ts-expect-error: no invoke method
callable(class {});

export const counted = decorator((fn) => Counted(fn));
typeOf(counted(first).count).is<number>();
