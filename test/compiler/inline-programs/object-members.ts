// Methods and function-valued properties of an object literal.
const order: string[] = [];
const note = (text: string) => (order.push(text), text);
const tag = (label: string) => {
  note(`made ${label}`);
  return <This, A extends unknown[]>(fn: (this: This, ...args: A) => string) =>
    function (this: This, ...args: A) {
      return [`${label}:${fn.apply(this, args)}`];
    };
};
const same = <F>(fn: F) => fn;
const key = "computed";

const shop = {
  first: note("first"),
  @tag("a")
  greet(this: { first: string }, name: string, mark: string) {
    return `${this.first} ${name}${mark}`;
  },
  @tag("b") arrow: (n: number) => String(n),
  @same async *[key]() {
    yield 1;
  },
  @same "with space"() {},
  last: note("last"),
};

const greeted: string[] = shop.greet("Ada", "!");
console.log(greeted, shop.arrow(2), (await shop.computed().next()).value);
console.log(
  shop.greet.name,
  shop.greet.length,
  shop.arrow.name,
  shop.computed.name,
  shop["with space"].name,
);
console.log(Object.keys(shop).join(), "|", order.join());
