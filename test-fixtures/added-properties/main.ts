import { tag } from "../lib.js";

let evaluated = 0;

@tag("fetch")
function fetchPage(page: number): string {
  return `${page} of ${fetchPage.limit}`;
}
fetchPage.limit = ++evaluated * 10;
fetchPage.first = () => fetchPage(1);

@tag("count")
const count = (text: string) => text.length;
count.unit = "letters";

console.log(fetchPage.first(), Object.keys(fetchPage).join(), evaluated);
console.log(count("abc"), count.unit.toUpperCase());
