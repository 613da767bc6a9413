// A call whose caller was told that it timed out does not start later, and is not tried again.
import { concurrency, retry, timeout } from "fndeco/runtime";

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const charged: string[] = [];
let tries = 0;

@timeout({ ms: 100, cancel: true })
@concurrency({ max: 1 })
async function charge(order: string) {
  charged.push(order);
  await sleep(300);
}

@timeout({ ms: 100, cancel: true })
@retry({ attempts: 5, delayMs: 200 })
async function flaky() {
  tries++;
  throw new Error("down");
}

const results = await Promise.allSettled([charge("a"), charge("b"), flaky()]);
await sleep(900);
console.log(
  results.map((result) => result.status === "rejected" && result.reason.name).join(),
  charged.join(),
  tries,
);
