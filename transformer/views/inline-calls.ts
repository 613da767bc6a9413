// An inline function as the calls that it stands for, for the runtime view and for `eject`:
//
//   get("/", @a @b(1) (x) => x)    →    get("/", a(b(1)((x) => x)))
//   { @a async save() {} }         →    { save: a(async function () {}) }
//
// inline-types.ts makes the same edits to the types view.
import type MagicString from "magic-string";
import type { InlineFunction } from "../syntax/model.js";
import type { Range } from "../text/range.js";

/** Text to put before and after an expression. */
export type Around = readonly [before: string, after: string];

/** What surrounds all of the calls, each of them, and the function. */
export interface Wrapping extends Record<"whole" | "layer" | "original", Around> {
  /** What surrounds the outermost decorator itself. Its call then gets no `layer`. */
  callee?: Around;
}

export const BY_HAND: Wrapping = { whole: ["", ""], layer: ["", ""], original: ["", ""] };

/** Where several end at one place, the inner one must be written first. */
export function writeCalls(
  edits: MagicString,
  inline: InlineFunction,
  { whole, layer, original, callee }: Wrapping = BY_HAND,
): void {
  const { start, end, decorators, front, colon, keywordAt } = inline;
  const text = edits.original;
  const lead = whole[0] + (callee ?? layer)[0];
  const [opening, closing] = enclosureOf(inline, text, lead);
  for (const range of decorators) removeBlanksAfter(edits, range);
  if (front && keywordAt === undefined) removeBlanksAfter(edits, colon ?? front);
  if (colon) edits.remove(colon.start, colon.end);

  decorators.forEach(({ start: sign, expression, needsParentheses }, index) => {
    const before = index === 0 ? opening + lead : layer[0];
    const after = (needsParentheses ? ")" : "") + (index === 0 && callee ? callee[1] : "");
    edits.update(sign, sign + 1, needsParentheses ? `${before}(` : before);
    const isInnermost = index === decorators.length - 1;
    edits.appendLeft(expression.end, `${after}(${isInnermost ? original[0] : ""}`);
  });
  if (keywordAt !== undefined) edits.prependRight(keywordAt, keywordOf(inline, text));
  if (front) {
    const quote = /["']/.test(text[front.start]) ? "" : '"';
    if (needsComputedKey(inline))
      edits.prependRight(front.start, `[${quote}`).appendLeft(front.end, `${quote}]`);
    edits.move(front.start, front.end, start);
  }
  const calls = `)${layer[1]}`.repeat(decorators.length - 1) + (callee ? ")" : `)${layer[1]}`);
  edits.appendLeft(end, original[1] + calls + whole[1] + closing);
}

const OPENS_BRACKET = /^(?:\/\*.*?\*\/ )?\(/;

/** What the code around the calls needs before and after them. `lead` is what they start with, if not with a decorator. */
export function enclosureOf(inline: InlineFunction, text: string, lead = ""): Around {
  const { kind, start, decorators, startsStatement, needsSemicolon, needsParentheses } = inline;
  const [{ expression, needsParentheses: isEnclosed }] = decorators;
  const opensBracket = OPENS_BRACKET.test(lead || (isEnclosed ? "(" : text[expression.start]));
  // In `return@a`, only the `@` separates the words.
  let before = /\w/.test(text[start - 1] ?? "") || kind === "default" ? " " : "";
  if (kind === "method" || kind === "property") before = ": ";
  if (startsStatement && opensBracket) before = ";";
  return needsParentheses
    ? [`${before}(`, `)${needsSemicolon ? ";" : ""}`]
    : [before, needsSemicolon ? ";" : ""];
}

/** A method may be named `__proto__`. As a property's plain key, that would set the prototype. */
export function needsComputedKey({ kind, functionName }: InlineFunction): boolean {
  return kind === "method" && functionName === "__proto__";
}

/** The `function` that a method lacks, apart from an `async` before it. */
export function keywordOf({ front, keywordAt }: InlineFunction, text: string): string {
  const before = text[Math.min(keywordAt!, front!.start) - 1];
  return `${/\w/.test(before) ? " " : ""}function`;
}

const BLANKS = /[ \t]*/y;

function removeBlanksAfter(edits: MagicString, { end }: Range): void {
  BLANKS.lastIndex = end;
  BLANKS.test(edits.original);
  if (BLANKS.lastIndex > end) edits.remove(end, BLANKS.lastIndex);
}
