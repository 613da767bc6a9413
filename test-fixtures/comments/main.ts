import { pass, tag } from "../lib.js";

// prettier-ignore
/* 1 */ @/* 2 */tag/* 3 */(/* 4 */"a"/* 5 */)/* 6 */ // 7
// 8
@ // 9
pass /* 10 */ export /* 11 */ function /* 12 */ everywhere /* 13 */ (/* 14 */) /* 15 */ { return 1; } // 16

// prettier-ignore
export /* 17 */ @tag("b") // 18
/* 19 */ const /* 20 */ arrow /* 21 */ = /* 22 */ () => 2 /* 23 */; // 24

// prettier-ignore
@pass // 25
async /* 26 */ function /* 27 */ * /* 28 */ stream() { yield 3; }

/** Documented above. */
@tag(
  // An argument's own comment.
  "c",
)
function documented() {
  return 4;
}

console.log(everywhere(), arrow(), documented(), stream.name);
// A last comment.
