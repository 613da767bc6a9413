// What a host asks before it loads a reader.

// No statement, parameter or member can begin after a quote, or after a comment's opening or margin.
// If such an `@` is code at all, it is a syntax error that every parser reports.
const LIVE_AT =
  /@(?<!["']@|(?:\/\/|\/\*\*|(?:\/\*|^[ \t]{0,80}\*).*\r?\n[ \t]{0,80}\*)[ \t]{0,80}@)/m;

/** False only where the file certainly has no decorator. */
export function mayHaveDecorators(text: string): boolean {
  return text.includes("@") && LIVE_AT.test(text);
}
