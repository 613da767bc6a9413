import { tag } from "../lib.js";

export default @tag("after") (a: number, b: number) => a + b;
