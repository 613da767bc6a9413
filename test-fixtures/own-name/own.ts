import { tag } from "../lib.js";

// While its decorators run, the name means the undecorated function.
@tag(`${described.name}=${described() + 1}`)
export function described() {
  return 1;
}

const ofFive = (fn: (n: number) => number) => fn(5);

@ofFive
export function factorial(n: number): number {
  return n === 0 ? 1 : n * (factorial as unknown as (n: number) => number)(n - 1);
}
export { factorial as alias, viaList };

@tag("list")
function viaList() {
  return 2;
}

// prettier-ignore
export default @tag("d") function countdown(n: number): string {
  return n === 0 ? "end" : countdown(n - 1);
}
