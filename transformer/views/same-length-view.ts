// Text that any parser accepts, in which everything stands where it does in the original. It is for
// lint rules and plugins that parse the file themselves. The decorators become a statement:
//
//   @a @b(1) function f() {}    →    ~a ,b(1);function f() {}
//
// `~` cannot continue the statement before it. Where no statement fits, they become spaces.
// So do those of members and inline functions, which rules then judge by the place they stand in.
import { allDecorated, type InlineFunction, type Model } from "../syntax/model.js";

export function sameLengthView(model: Model): string {
  const { text } = model.sourceFile;
  const characters = text.split("");
  // Inner functions first, so that blanking a decorator also blanks those in its arguments.
  for (const each of allDecorated(model).toReversed()) {
    const { decorators } = each;
    const { end } = decorators.at(-1)!;
    const isFirst = "declarations" in each && decorators[0].start === each.declarations[0].start;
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
    if (each.kind === "inline") {
      const lead = leadOf(each, text);
      characters.splice(each.start, lead.length, ...lead);
    }
  }
  return characters.join("");
}

/** What keeps the code before a blank from joining the function, or from ending at a line break. */
function leadOf({ start, value, startsStatement }: InlineFunction, text: string): string {
  if (startsStatement) return ";";
  const hasLineBreak = !/^.*$/.test(text.slice(start, value.start));
  if (!hasLineBreak || !/\b(?:return|throw)\s*$/.test(text.slice(0, start))) return "";
  return /./.test(text[start + 1]) ? "0," : "";
}
