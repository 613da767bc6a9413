import { guarded } from "./guarded.js";

console.log(guarded());
