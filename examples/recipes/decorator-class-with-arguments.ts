// A class as a decorator with arguments: the constructor gets those, and `invoke` the function.
import { callable } from "fndeco/runtime";

const Warehouse = callable(
  class {
    readonly material: string;
    shipped = 0;

    constructor(material: string) {
      this.material = material;
    }

    invoke<Args extends unknown[]>(fn: (...args: Args) => string) {
      console.log(`${fn.name} will be packed in ${this.material}`);
      return (...args: Args) => {
        this.shipped++;
        return `${fn(...args)}, in ${this.material}`;
      };
    }
  },
);

@Warehouse("kraft")
function book(title: string) {
  return `a copy of ${title}`;
}

// One instance can decorate several functions, and keeps its state.
const fragile = Warehouse("bubble wrap");

@fragile
function cups(count: number) {
  return `${count} cups`;
}

@fragile
function vase() {
  return "a vase";
}

console.log(book("Dune"));
console.log(cups(6));
console.log(vase());
console.log(`${fragile.shipped} parcels in ${fragile.material}`);
