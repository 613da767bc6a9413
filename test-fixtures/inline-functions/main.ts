// Arrow functions and function expressions, wherever an expression stands.
import { pass, tag } from "../lib.js";

type Handler = (request: { user?: string }) => string;
const routes = new Map<string, Handler>();
const get = (path: string, handler: Handler) => void routes.set(path, handler);
const signedIn =
  (handler: Handler): Handler =>
  (request) =>
    request.user ? handler(request) : "401";
const app = {
  prefix: "/api",
  route(handler: Handler) {
    routes.set(this.prefix, handler);
  },
};

get("/me", @signedIn (request) => `hello ${request.user}`);
get("/you", @signedIn function you(request) {
  return `you are ${request.user}`;
});
@app.route (request) => `api for ${request.user}`;
console.log(Array.from(routes.values(), (handler) => handler({ user: "ada" })).join());
console.log(routes.get("/me")!({}));

// The last list before the arrow is its parameters.
const sum = @tag("a") @tag("b") (a: number, b: number): number => a + b;
const same = @pass <T>(value: T): T => value;
const total: string = sum(1, 2);
console.log(total, same("same").length, [1, 2].map(@tag("n") (n: number) => n).join());

class Counter {
  step = 5;
  next = @tag("field") () => this.step;
  static make = @pass () => new Counter();
}
console.log(Counter.make().next());

function run(callback = @tag("default") () => 1) {
  return callback();
}
function choose(isOn: boolean) {
  return isOn ? @tag("on") (): number => 1 : @tag("off") () => 0;
}
function make() {
  return @tag("returned") () => "made";
}
console.log(run(), choose(true)(), choose(false)(), make()());

// Decorators nest, in bodies and in each other's arguments.
const curried = @pass (a: number) => @tag("inner") (b: number) => a + b;
const labelled = @tag((@tag("label") () => ")")()) () => "body";
console.log(curried(1)(2), labelled());

@tag("declared")
const both = @tag("inline") () => "value";
console.log(both());

async function later() {
  const first = @(await Promise.resolve(tag("awaited"))) @pass (n: number) => n;
  console.log(first(1), first.name, first.length);
}
void later();
