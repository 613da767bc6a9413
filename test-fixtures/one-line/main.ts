import { pass, tag } from "../lib.js";

// prettier-ignore
{ @tag("a")@tag("b")@pass function f(){return 1}@tag("c")function g(){return 2}@tag("d")const h=()=>3;console.log(f(),g(),h()) }

// prettier-ignore
export@tag("e")function tight(){return 4}

// prettier-ignore
@tag("f") export @tag("g") function bothSides() { return 5; }

// prettier-ignore
{ function o(n:1):1;@pass function o(n:number){return n}console.log(o(1)) }

console.log(tight(), bothSides());
