import anonymous, { onFirst, onImplementation } from "./overloaded.js";

const text: string = onFirst("a") + onImplementation("b") + anonymous("c");
const number: number = onFirst(1) + onImplementation(2) + anonymous(3);
console.log(text, number, onFirst.name, onImplementation.length, anonymous.name);
