// The same as reprinted.ts, for members and inline functions. Their printed text can be any fragment of
// code, so they are found by their tokens and not by a parse.
import { MappedText, replacement, type Edit } from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";
import type { Around } from "../../../transformer/views/inline-calls.js";
import type { Document } from "./document.js";
import type { DocumentInline } from "./functions.js";

/** One that an action removes from its place. */
export interface RemovedInline {
  document: Document;
  inline: DocumentInline;
}

interface Token extends Range {
  text: string;
}

// A slash or a quote in a regular expression or in JSX may mislead it. That costs a match, at the worst.
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\.|(?!\1).)*\1|[\p{ID_Continue}$]+|\S/gu;
/** What a printer adds or leaves out as it likes. */
const OPTIONAL = /^(?:[,;]|\/[/*])/;
/** Between these, no parentheses are needed to show where a decorated function starts and ends. */
const OPENS_VALUE = /(?:^|[([{,:]|[^=!<>]=|=>|[^?]\?|\breturn|\bdefault)\s*$/;
const CLOSES_VALUE = /^\s*(?:[)\]},;]|$)/;

/** `context` is the text on both sides of the place where `printed` will stand. */
export function restoreInline(
  printed: string,
  context: Around,
  removed: readonly RemovedInline[],
): string {
  if (removed.length === 0) return printed;
  const tokens = tokensOf(printed);
  const wanted = removed
    .map(({ document: { text, view }, inline: { whole, inView, viewed } }) => {
      const isInline = viewed.source.kind === "inline";
      const { start, end } = isInline ? viewed : inView;
      const written = text.slice(whole.start, whole.end);
      return { isInline, written, shape: tokensOf(view.mapped.text.slice(start, end)) };
    })
    .sort((a, b) => b.shape.length - a.shape.length);

  const edits: Edit[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const match = wanted.find(({ shape }) =>
      shape.every(({ text }, at) => text === tokens[index + at]?.text),
    );
    if (!match) continue;
    const { start } = tokens[index];
    index += match.shape.length - 1;
    const { end } = tokens[index];
    const isDelimited =
      OPENS_VALUE.test((context[0] + printed.slice(0, start)).trimEnd().slice(-10)) &&
      CLOSES_VALUE.test(printed.slice(end) + context[1]);
    const text = match.isInline && !isDelimited ? `(${match.written})` : match.written;
    edits.push(replacement({ start, end }, text));
  }
  return new MappedText(printed, edits).text;
}

/** Whether a text holds the view's call of a decorator, which has no generated name to give it away. */
export function holdsGeneratedCall(text: string, { inline, view }: Document): boolean {
  const bare = text.replace(/\s/g, "");
  return inline.some(({ viewed: { decorators, implementation } }) => {
    const opening = view.mapped.text.slice(decorators.at(-1)!.end, implementation.start);
    return bare.includes(opening.replace(/\s/g, ""));
  });
}

function tokensOf(code: string): Token[] {
  return [...code.matchAll(TOKEN)]
    .filter(([text]) => !OPTIONAL.test(text))
    .map(({ 0: text, 1: quote, index: start }) => ({
      start,
      end: start + text.length,
      text: quote ? `"${text.slice(1, -1)}"` : text,
    }));
}
