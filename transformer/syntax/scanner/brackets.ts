// Crosses code by its brackets alone. On valid code it is right, or stops at an obstacle.
import { TEMPLATE_TEXT } from "./tokens.js";

/** Text with no bracket, no decorator and no escaped name. A slash divides if its line has no other. */
const inert = (moreStops: string): RegExp =>
  new RegExp(
    String.raw`(?:[^(){}[\];"'\`/@\\${moreStops}]+|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|` +
      String.raw`//.*|/\*[^]*?\*/|/(?!\*|[^/\n]*/))*`,
    "y",
  );
const INERT = inert("");
/** There a `<` may start text in which quotes and slashes mean nothing. */
const INERT_WITH_JSX = inert("<");

/** The parser judges what is too deep. */
const DEEPEST = 100;

/** Goes past the next `;` or `}` that no bracket encloses, counting from `start`. */
export function skipToOuterEnd(
  text: string,
  start: number,
  hasJsx: boolean,
): { end: number; isObstacle: boolean } {
  const pattern = hasJsx ? INERT_WITH_JSX : INERT;
  /** For each open bracket, whether it is a template's `${`. */
  const open: boolean[] = [];
  let end = start;
  while (open.length <= DEEPEST) {
    pattern.lastIndex = end;
    pattern.test(text);
    const character = text.charAt(pattern.lastIndex);
    end = pattern.lastIndex + 1;
    if (character === "(" || character === "[" || character === "{") open.push(false);
    else if (character === "`" || (character === "}" && open.at(-1))) {
      if (character === "}") open.pop();
      TEMPLATE_TEXT.lastIndex = end;
      if (!TEMPLATE_TEXT.test(text)) break;
      end = TEMPLATE_TEXT.lastIndex;
      if (text[end - 1] === "{") open.push(true);
    } else if (character === ")" || character === "]") {
      if (open.pop() !== false) break;
    } else if (character === ";" || (character === "}" && open.pop() === false)) {
      if (open.length === 0) return { end, isObstacle: false };
    } else break;
  }
  return { end, isObstacle: true };
}
