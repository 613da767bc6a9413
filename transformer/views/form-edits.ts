// The edits that both forms of the runtime view make.
import type MagicString from "magic-string";
import type { HelperHomes } from "./helper-homes.js";
import type { Range } from "../text/range.js";
import type { NameUses, PlainFunction, PlainDecorator } from "../syntax/model.js";
import type { Preserve } from "./options.js";

export interface FileRewrite {
  edits: MagicString;
  marker: string;
  newline: string;
  preserve: Preserve;
  /** Whether the output may hold types. */
  isTyped: boolean;
  usesOf(decorated: PlainFunction): NameUses;
  homes: HelperHomes;
  /** The lines to put at the start of a list of statements, by its offset. */
  preludes: Map<number, string[]>;
}

/** Removes the overload signatures, and an `export default`, which must follow the binding. */
export function removeSignatures(edits: MagicString, decorated: PlainFunction): void {
  for (const declaration of decorated.declarations) {
    const isSignature = declaration !== decorated.implementation;
    if (isSignature || decorated.exported === "default") {
      for (const keyword of declaration.exportKeywords) removeWithSpace(edits, keyword);
    }
    if (isSignature) {
      removeWithSpace(edits, { start: declaration.keywordStart, end: declaration.end });
    }
  }
}

/** Turns `@a` into `a(`, with `before` in front. */
export function openCall(
  edits: MagicString,
  { start, expression, needsParentheses }: PlainDecorator,
  before: string,
): void {
  removeWithSpace(edits, { start, end: start + 1 });
  // In `export@a`, only the `@` separates the keywords.
  if (/\w/.test(edits.original[start - 1] ?? "")) edits.appendLeft(start, " ");
  edits.prependRight(expression.start, needsParentheses ? `${before}(` : before);
  edits.appendLeft(expression.end, needsParentheses ? ")(" : "(");
}

const SPACE = /\s*/y;

export function removeWithSpace(edits: MagicString, { start, end }: Range): void {
  SPACE.lastIndex = end;
  SPACE.test(edits.original);
  if (SPACE.lastIndex > start) edits.remove(start, SPACE.lastIndex);
}

export function indentAt(text: string, position: number): string {
  let start = position;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || text[start - 1] === "\n" ? text.slice(start, position) : "";
}
