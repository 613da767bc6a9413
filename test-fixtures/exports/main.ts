import anonymous, { after, arrow, before, renamed } from "./exported.js";

console.log(before(), after(), renamed(), arrow(4), anonymous());
console.log(before.name, after.name, renamed.name, arrow.name, anonymous.name);
