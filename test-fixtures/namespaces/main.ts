import { pass, tag } from "../lib.js";

const warm = (fn: (n: number) => number) => {
  console.log("warmed", fn(3));
  return (n: number): number => fn(n) + 100;
};

namespace Space {
  @tag("hidden")
  function hidden() {
    return 1;
  }

  @tag("shown")
  export function shown() {
    return hidden();
  }

  @tag("arrow")
  export const arrow = (a: number, b: number) => a + b;

  @warm
  export function sum(n: number): number {
    return n === 0 ? 0 : n + sum(n - 1);
  }

  export function twice(value: string): string;
  export function twice(value: number): number;
  @pass
  export function twice(value: string | number) {
    return typeof value === "string" ? value + value : value * 2;
  }

  export const fromInside = shown();
}

namespace Space.Inner {
  @tag("inner")
  export function deep() {
    return 2;
  }
}

console.log(Space.shown(), Space.fromInside, Space.arrow(1, 2), Space.Inner.deep());
console.log(Space.shown.name, Space.arrow.name, Space.arrow.length, Space.sum(1), Space.twice(2));
