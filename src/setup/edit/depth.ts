// The parsers recurse, and so does the following of values. Catching the overflow is not enough:
// under yaml 2.9, V8 compiles a regular expression on the full stack, and that ends the process.
export const TOO_DEEP = "it is nested too deeply";

const MOST_LEVELS = 300;

const BRACKET = /"(?:\\.|[^"\\\r\n])*"|'[^'\r\n]*'|\/\/.*|([[{(])|([\]})])/g;
/** YAML also nests by indentation, and by `- - item`. */
const DEEP_INDENT = new RegExp(`^[ ?-]{${MOST_LEVELS},}(?<= )\\S`, "m");

/** The offset at which a config goes deeper than any that people write. */
export function findTooDeepIn(text: string, isYaml = false): number | undefined {
  let depth = 0;
  for (const { 1: opening, 2: closing, index } of text.matchAll(BRACKET)) {
    if (closing) depth = Math.max(0, depth - 1);
    if (opening && ++depth > MOST_LEVELS) return index;
  }
  return isYaml ? DEEP_INDENT.exec(text)?.index : undefined;
}
