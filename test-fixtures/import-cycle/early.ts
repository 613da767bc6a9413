import { guarded, hoisted } from "./guarded.js";

console.log(hoisted());
try {
  console.log(guarded());
} catch {
  console.log("threw");
}
