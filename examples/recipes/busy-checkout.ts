// A checkout under load. A customer who was told that the payment failed is not charged later.
import { concurrency, loadOf, timeout } from "fndeco/runtime";

const charged: string[] = [];
let bankAnswers = () => {};
const bank = new Promise<void>((resolve) => (bankAnswers = resolve));

// `@timeout` goes on top, so that the time in the queue counts and `cancel` can reach it.
@timeout({ ms: 50, cancel: true })
@concurrency({ max: 1, maxWaiting: 2 })
async function charge(customer: string) {
  await bank;
  charged.push(customer);
}

const customers = ["Ada", "Ben", "Cy", "Dee"];
const outcomes = customers.map((customer) => charge(customer).catch((error: Error) => error.name));
console.log(loadOf(charge));
for (const [index, customer] of customers.entries()) console.log(customer, await outcomes[index]);
console.log(loadOf(charge));

// Ada's charge had started, and no timeout can take that back.
bankAnswers();
await charge("Eve");
console.log("charged:", charged.join(", "));
