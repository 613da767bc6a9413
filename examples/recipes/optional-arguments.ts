// One definition that works bare and with options, on functions and on methods.
import { decorator } from "fndeco/runtime";

const deprecated = decorator((fn, { instead }: { instead?: string }) => {
  let hasWarned = false;
  return function (...args) {
    if (!hasWarned) console.log(`${fn.name} is deprecated${instead ? `; use ${instead}` : ""}`);
    hasWarned = true;
    return fn.apply(this, args);
  };
});

@deprecated
function shout(text: string) {
  return text.toUpperCase();
}

class Cart {
  readonly items = ["tea", "milk"];

  @deprecated({ instead: "items.length" })
  count() {
    return this.items.length;
  }
}

console.log(shout("once"));
console.log(shout("twice"));
console.log(new Cart().count());
