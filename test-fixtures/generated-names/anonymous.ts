import { tag } from "../lib.js";

const _default = "x";
const default$fndeco = "y";
const default_1 = "z";

@tag("b")
export default function () {
  return _default + default$fndeco + default_1;
}
