import { pass } from "../lib.js";

/** Narrows to text. */
@pass
export function assertText(value: unknown): asserts value is string {
  if (!isText(value)) fail("not text");
}

@pass
export function isText(value: unknown): value is string {
  return typeof value === "string";
}

@pass
export function fail(message: string): never {
  throw new Error(message);
}

@pass
export default function (value: unknown): asserts value is number {
  if (typeof value !== "number") fail("not a number");
}
