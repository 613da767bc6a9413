// `locked` makes async calls take turns, so that none acts on a value that another is changing.
import { setTimeout as sleep } from "node:timers/promises";
import { locked, Mutex } from "fndeco/runtime";

let lastNumber = 0;

// Without the lock, all three calls would read 0 and return 1.
@locked
async function nextInvoiceNumber() {
  const number = lastNumber + 1;
  await sleep(1);
  return (lastNumber = number);
}

console.log(await Promise.all([nextInvoiceNumber(), nextInvoiceNumber(), nextInvoiceNumber()]));

// Bare, each method would have a lock of its own. These two share their account's.
const underAccountLock = locked({ lock: (account: { mutex: Mutex }) => account.mutex });

class Account {
  readonly mutex = new Mutex();
  #balance = 0;

  @underAccountLock
  async deposit(amount: number) {
    await sleep(5);
    this.#balance += amount;
    return `deposited ${amount}`;
  }

  @underAccountLock
  async withdraw(amount: number) {
    if (amount > this.#balance) throw new Error(`refused ${amount}`);
    await sleep(1);
    this.#balance -= amount;
    return `withdrew ${amount}`;
  }
}

const account = new Account();
const operations = [account.deposit(100), ...[70, 70, 30].map((sum) => account.withdraw(sum))];
for (const outcome of await Promise.allSettled(operations)) {
  console.log(outcome.status === "fulfilled" ? outcome.value : outcome.reason.message);
}
