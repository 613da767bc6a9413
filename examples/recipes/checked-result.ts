// `ensure` checks a result against a type guard, a predicate or a value.
import { ensure, EnsureError } from "fndeco/runtime";

function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

// The guard narrows the result from `unknown` to `string[]`.
@ensure(isTextList)
function parseTags(json: string): unknown {
  return JSON.parse(json);
}

@ensure((price: number) => price >= 0, { message: "A price cannot be negative" })
function discount(price: number, amount: number) {
  return price - amount;
}

@ensure({ status: "ok" })
async function checkHealth(freeBytes: number) {
  return { status: freeBytes > 0 ? "ok" : "full" };
}

const attempts = [
  () => parseTags('["new", "sale"]').join(" and "),
  () => parseTags('["new", 5]'),
  () => discount(10, 3),
  () => discount(10, 30),
  () => checkHealth(1024),
  () => checkHealth(0),
];

for (const attempt of attempts) {
  try {
    console.log(await attempt());
  } catch (error) {
    if (!(error instanceof EnsureError)) throw error;
    console.log(error.message);
  }
}
