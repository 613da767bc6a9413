import { pass, tag } from "../lib.js";

@pass
async function later(n: number) {
  return n + 1;
}

@pass
function* count(to: number) {
  for (let i = 1; i <= to; i++) yield i;
}

@pass
function first<T>(items: T[]): T | undefined {
  return items[0];
}

@pass
function owner(this: { id: number }) {
  return this.id;
}

function double(value: string): string;
function double(value: number): number;
@pass
function double(value: string | number) {
  return typeof value === "string" ? value + value : value * 2;
}

function outer(label: string) {
  @tag(label)
  function inner() {
    return "inner";
  }
  return inner();
}

const text: string = double("ab");
const number: number = double(2);
console.log([...count(3)].join(), first(["a"])?.toUpperCase(), owner.call({ id: 7 }), text, number);
console.log(outer("one"), outer("two"));
void later(1).then(console.log);
