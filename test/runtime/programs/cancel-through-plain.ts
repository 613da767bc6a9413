// A plain decorator between the layers passes a timeout on. A call that the body makes is its own.
import { concurrency, timeout } from "fndeco/runtime";

const started: string[] = [];
let open = () => {};
const gate = new Promise<void>((resolve) => (open = resolve));

function counted<Args extends unknown[], Result>(fn: (...args: Args) => Result) {
  return (...args: Args) => fn(...args);
}

@concurrency({ max: 1 })
async function audit(line: string) {
  started.push(`audit ${line}`);
  await gate;
}

@timeout({ ms: 10, cancel: true })
@counted
@concurrency({ max: 1 })
@counted
async function charge(order: string) {
  started.push(`charge ${order}`);
  await audit(order);
}

void audit("start");
await Promise.allSettled([charge("a"), charge("b")]);
open();
await audit("end");
await new Promise((resolve) => setTimeout(resolve));
console.log(started.join(", "));
