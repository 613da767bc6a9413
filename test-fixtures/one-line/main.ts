import { pass, tag } from "../lib.js";

// prettier-ignore
{ @tag("a")@tag("b")@pass function f(){return 1}@tag("c")function g(){return 2}@tag("d")const h=()=>3;console.log(f(),g(),h()) }

// prettier-ignore
export@tag("e")function tight(){return 4}

// prettier-ignore
@tag("f") export @tag("g") function bothSides() { return 5; }

console.log(tight(), bothSides());
