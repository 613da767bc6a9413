// A default export that is an arrow function, with its decorators on either side of the keywords.
import after from "./after.js";
import before from "./before.js";

const results: string[] = [before("x"), after(1, 2)];
console.log(results.join(), before.name, before.length, after.name, after.length);
