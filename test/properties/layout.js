// Turns tokens into text, with generated white space, comments and semicolons between them.
import fc from "fast-check";

const GAPS = [
  ...["", " ", "\t", "\n", "\r\n", "\r", "\n\n    ", "\u00A0"],
  ...["/**/", " /* @fake 😀 */ ", "/*\n*/", "// @fake 'é\n", "\n/** Doc. */\n", "/** Doc. */"],
];

export const layouts = fc.record({
  gaps: fc.oneof(
    fc.constantFrom([" "], [""], ["\n"]),
    fc.array(fc.constantFrom(...GAPS), { minLength: 1, maxLength: 3 }),
    fc.array(fc.constantFrom("", " ", ...GAPS), { minLength: 7, maxLength: 23 }),
  ),
  semicolons: fc.boolean(),
  head: fc.constantFrom("", "#!/usr/bin/env node\n", '"use strict";', "// Licence\n\n"),
  tail: fc.constantFrom("\n", "", "// end"),
});

/** Splits a template at its spaces. Interpolated strings are split too, and lists are spliced in. */
export function tokens(strings, ...parts) {
  const split = (text) => (text.match(/\S+/g) ?? []).map((each) => ({ text: each }));
  return strings.flatMap((text, index) => {
    const part = parts[index] || [];
    return [...split(text), ...(typeof part === "string" ? split(part) : part.flat())];
  });
}

/** Marks tokens that the runtime view has no counterpart for. */
export const erased = (list) => list.map((token) => ({ ...token, isErased: true }));

// TypeScript's own parser, on a class too, rejects `a.⏎b const`, and `<//` in a .tsx file.
const NO_BREAK_AFTER = /^(?:async|return|yield|namespace|await|\??\.|<)$/;
const NO_BREAK_BEFORE = /^(?:=>|as|satisfies|!|<|\[)$/;
const WORD = /[\p{ID_Continue}$\\]/u;

/** The text, and the tokens that are in it with their offsets. */
export function layOut(list, { gaps, semicolons, head, tail }) {
  let text = head;
  const placed = [];
  list.forEach((token, index) => {
    const previous = list[index - 1]?.text ?? "";
    if (token.text === ";" && !semicolons && !/^[([`]/.test(list[index + 1]?.text)) {
      if (list[index + 1]?.text !== "}") text += "\n";
      return;
    }
    let gap = gaps[index % gaps.length];
    if (NO_BREAK_AFTER.test(previous) || NO_BREAK_BEFORE.test(token.text)) {
      gap = gap.replace(/^.*[\r\n].*$/s, " ");
    }
    text += gap || (WORD.test(text.slice(-1)) && WORD.test(token.text[0]) ? " " : "");
    placed.push({ ...token, start: text.length });
    text += token.text;
  });
  return { text: text + tail, placed };
}
