import { pass } from "../lib.js";
import assertNumber, { assertText, fail, isText } from "./guards.js";

function describe(value: unknown, other: unknown, third: string | undefined) {
  assertText(value);
  assertNumber(other);
  if (third === undefined) fail("no text");
  return value.toUpperCase() + other.toFixed(1) + third.length;
}

@pass
function walk(depth: number, path: string | undefined) {
  if (depth > 0) walk(depth - 1, path);
  return path;
}

const texts: string[] = ["a", 1, "b"].filter(isText);
console.log(describe("x", 1, "abc"), texts.join(), walk(2, "p"), assertNumber.name);
