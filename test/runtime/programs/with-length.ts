// One function gets the length of its decorator's wrapper, and keeps it under further layers.
import { withLength } from "fndeco/runtime";

const widened = (fn: (a: number) => number) => (a: number, b: number, c: number) => fn(a + b + c);
const passed = <Args extends unknown[]>(fn: (...args: Args) => number) => {
  return (...args: Args) => fn(...args);
};

@passed
@withLength(3)
@widened
function settled(a: number) {
  return a;
}

@widened
function copied(a: number) {
  return a;
}

console.log(settled.name, settled.length, settled(1, 2, 3), copied.length);
try {
  withLength(-1);
} catch (error) {
  console.log(String(error));
}
