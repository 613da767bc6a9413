// Splits a script into commands and words, as far as sh and cmd agree.
import type { Range } from "../../transformer/text/range.js";

export interface Word extends Range {
  /** Without its quotes. */
  text: string;
  /** Where `text` starts in the script: after the quote, if there is one. */
  inner: number;
  /** It stands in another script, which this one calls, so its range means nothing here. */
  isFromCalledScript?: boolean;
}

const TOKEN = /(\d*>&\d)|([;&|()\n]+)|(?:\\.|"(?:\\.|[^"\\])*"|'[^']*'|[^\s;&|()])+/g;

/** The words of each command. `offset` is where the script starts in a larger one. */
export function linesOf(script: string, offset = 0): Word[][] {
  const lines: Word[][] = [[]];
  for (const { 0: raw, 1: redirection, 2: separator, index } of script.matchAll(TOKEN)) {
    const text = unquoted(raw);
    const start = offset + index;
    const word = { text, start, end: start + raw.length, inner: start + Number(text !== raw) };
    if (separator) lines.push([]);
    else if (!redirection) lines.at(-1)!.push(word);
  }
  return lines.filter((words) => words.length > 0);
}

export function unquoted(text: string): string {
  return text.replace(/^(["'])(.*)\1$/s, "$2");
}

/** The words from the first one that is neither a flag nor the value of one. */
export function afterFlags(words: Word[], takesValue: RegExp): Word[] {
  const index = words.findIndex(
    ({ text }, at) => !/^-|^\d+$/.test(text) && !takesValue.test(words[at - 1]?.text ?? ""),
  );
  return index < 0 ? [] : words.slice(index);
}
