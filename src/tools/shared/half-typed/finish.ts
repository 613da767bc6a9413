// An unfinished decorator swallows the function after it: after `@tag(` that function is an
// argument. So the editor finishes it first, as one that changes nothing:
//
//   @tag("x   →   @(tag("x"), globalThis.Object.freeze)
//
// What was typed stays an expression, for completions and signature help. `Object.freeze` has the
// type of an identity on functions, and can be written in JavaScript too.
import type { Refusal } from "../../../../transformer/syntax/refusals.js";
import { insertion, MappedText } from "../../../../transformer/text/mapped-text.js";
import type { Range } from "../../../../transformer/text/range.js";
import type { Around } from "../../../../transformer/views/inline-calls.js";

/** What was typed: one decorator, or a whole run of them that has no function. */
export interface HalfTyped extends Range {
  /** Where the `@` of the last decorator stands. */
  sign: number;
  /** The quotes and brackets that it leaves open, innermost first. */
  closers: string;
  /** Gives it a function, where none follows. */
  standIn?: Around;
  /** The only one to show there. */
  error: Refusal;
}

export function finish(text: string, decorators: readonly HalfTyped[]): MappedText {
  const edits = decorators.flatMap((each) => {
    const [before, after] = each.standIn ?? ["", ""];
    return [
      insertion(each.start, before, each),
      insertion(each.sign + 1, "(", each),
      insertion(each.end, `${each.closers}, globalThis.Object.freeze)${after}`, each),
    ];
  });
  return new MappedText(text, edits);
}
