// Arrow functions and function expressions, wherever an expression stands.
type Handler = (request: { user?: string }) => string;
const routes = new Map<string, Handler>();
const get = (path: string, handler: Handler) => void routes.set(path, handler);
const signedIn =
  (handler: Handler): Handler =>
  (request) =>
    request.user ? handler(request) : "401";
const twice =
  <A extends unknown[]>(fn: (...args: A) => number) =>
  (...args: A) =>
    2 * fn(...args);
const plus =
  (n: number) =>
  <A extends unknown[]>(fn: (...args: A) => number) =>
  (...args: A) =>
    n + fn(...args);

get("/me", @signedIn (request) => `hello ${request.user}`);
get("/you", @signedIn function you(request) {
  return `you are ${request.user}`;
});

const sum = @twice @plus(1) (a: number, b: number) => a + b;
const doubled = [1, 2].map(@twice (n: number) => n);

class Counter {
  step = 5;
  next = @plus(1) () => this.step;
}

console.log(routes.get("/me")!({}), routes.get("/me")!({ user: "ada" }), routes.get("/you")!.name);
console.log(
  sum(1, 2),
  sum.name,
  sum.length,
  doubled,
  new Counter().next(),
  new Counter().next.name,
);
