// Methods and function-valued properties of an object literal.
import { pass, tag } from "../lib.js";

const order: string[] = [];
function note<T extends string>(text: T): T {
  order.push(text);
  return text;
}
const noted = (label: string) => (note(`made ${label}`), pass);
const symbol = Symbol("secret");

const shop = {
  first: note("first"),
  /** Says hello. */
  @tag("a")
  @noted("b")
  greet(this: { first: string }, name: string, mark: string) {
    return `${this.first} ${name}${mark}`;
  },
  @tag("c") arrow: (n: number) => n + 1,
  @tag("d") expression: function own(n: number) {
    return n * 2;
  },
  @noted("e") *[note("computed")]() {
    yield 1;
  },
  @pass async later<T>(value: T) {
    return value;
  },
  @pass async *stream() {
    yield "item";
  },
  @pass "with space"() {},
  @pass 0x10() {},
  @pass [symbol]() {},
  @pass __proto__() {},
  last: note("last"),
};

const greeted: string = shop.greet("Ada", "!");
const counted: string = shop.arrow(2);
console.log(greeted, counted, shop.expression(4), [...shop.computed()].join());
console.log(shop.greet.name, shop.greet.length, shop.arrow.name, shop.expression.name);
console.log(shop.computed.name, shop["with space"].name, shop[16].name, shop[symbol].name);
console.log(Object.keys(shop).join(), Object.getPrototypeOf(shop) === Object.prototype);
console.log(order.join());

// In a class, TypeScript's parser would take these members for the class's own.
class Store {
  #count = 0;
  actions(step: number) {
    return {
      @tag("add") add: () => (this.#count += step),
      @tag("nested") nested() {
        return { @tag("inner") read: () => step }.read();
      },
    };
  }
}
const actions = new Store().actions(5);
console.log(actions.add(), actions.add(), actions.nested());

void shop
  .later(7)
  .then(async (value) => console.log(value + 1, (await shop.stream().next()).value));
