// The delay can come from the error, as in Retry-After; and a steady stream of calls cannot put a debounced run off for ever.
import { debounce, retry } from "fndeco/runtime";

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const waits: number[] = [];
let calls = 0;

@retry({
  delayMs: (error, attempt) => (error as { afterMs: number }).afterMs * attempt,
  onRetry: (_, __, ms) => void waits.push(ms),
})
async function ask() {
  if (++calls < 3) throw { afterMs: 7 };
  return "answer";
}

let saves = 0;

@debounce({ waitMs: 400, maxWaitMs: 500 })
function save() {
  saves++;
}

for (let key = 0; key < 20; key++) {
  void save();
  await sleep(40);
}
console.log(await ask(), waits.join(), saves > 0);
