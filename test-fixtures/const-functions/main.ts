import { pass, tag } from "../lib.js";

type Step = (n: number) => number;

@tag("arrow")
const arrow = (a: number, b: number) => a + b;

@tag("named")
const named = function ownName() {
  return 1;
};

@tag("annotated")
const annotated: Step = (n) => n + 1;

@tag("as")
const cast = ((n) => n + 2) as Step;

@tag("satisfies")
const checked = function (n) {
  return n + 3;
} satisfies Step;

@tag("r")
const recursive = (n: number): string => (n === 0 ? "end" : recursive(n - 1));

@pass
const identity = async <T>(value: T) => value;

function narrowed(value: string | number) {
  if (typeof value === "number") return "number";
  @pass
  const shout = () => value.toUpperCase();
  return shout();
}

console.log(arrow(1, 2), named(), annotated(1), cast(1), checked(1), recursive(1), narrowed("a"));
console.log(arrow.name, arrow.length, named.name, annotated.name, cast.name, checked.name);
void identity("done").then((text) => console.log(text.toUpperCase()));
