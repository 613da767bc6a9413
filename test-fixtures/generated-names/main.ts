import { tag } from "../lib.js";
import anonymous from "./anonymous.js";

const keep$fndeco = "helper";
const f$fndeco = "inner";
// prettier-ignore
const keep\u0024fndeco0 = "escaped";
const f$0 = "numbered";
const Reflect = "no Reflect";

@tag("a")
function f(one: number, two: number) {
  // prettier-ignore
  return [keep$fndeco, f$fndeco, keep\u0024fndeco0, f$0, Reflect, one + two].join();
}

function shadows(layer: string, original: string, name: string) {
  const Object = layer;
  @tag(Object)
  function key() {
    return original + name;
  }
  return `${key.name} ${key()}`;
}

console.log(f(1, 2), f.name, f.length);
console.log(shadows("l", "o", "n"), anonymous(), anonymous.name);
