// Text that any parser accepts, in which everything stands where it does in the original. It is for
// lint rules that parse the file themselves. The decorators become a statement:
//
//   @a @b(1) function f() {}    →    ~a ,b(1);function f() {}
//
// `~` cannot continue the statement before it. Where no statement fits, they become spaces.
import type { Model } from "../syntax/model.js";

export function sameLengthView({ sourceFile: { text }, functions }: Model): string {
  const characters = text.split("");
  // Inner functions first, so that blanking a decorator also blanks those in its arguments.
  for (const { decorators, declarations } of functions.toReversed()) {
    const { end } = decorators.at(-1)!;
    const isFirst = decorators[0].start === declarations[0].start;
    if (isFirst && /\s/.test(text[end])) {
      for (const { start } of decorators) characters[start] = ",";
      characters[decorators[0].start] = "~";
      if (/[ \t]/.test(text[end])) characters[end] = ";";
      continue;
    }
    for (const decorator of decorators) {
      for (let at = decorator.start; at < decorator.end; at++) {
        if (/./.test(text[at])) characters[at] = " ";
      }
    }
  }
  return characters.join("");
}
