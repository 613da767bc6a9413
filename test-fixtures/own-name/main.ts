import { alias, described, factorial, viaList } from "./own.js";
import named from "./own.js";

console.log(described(), factorial, alias, viaList(), named(1), named.name);
