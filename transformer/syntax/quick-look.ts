// Decides from the text alone whether a file is worth parsing.
//
// It follows comments, strings and templates as the scanner does. Only a parser can tell a regular
// expression from a division, so it follows both readings of every slash. One of its paths is
// therefore the parser's own, up to the file's first syntax error, and an `@` that the parser takes
// for code is met as code on that path. A wrong path can only add a needless parse.
import { allowsJsx } from "../text/file-kind.js";

/** A place in code, with the braces open since the outermost template: `$` for `${`, else `{`. */
interface Path {
  position: number;
  open: string;
}

const TOKEN = /[@/"'`{}<]/g;
const TOKEN_OUTSIDE_TEMPLATES = /[@/"'`<]/g;
const LINE_END = /[\n\r\u2028\u2029]/g;
const STRING_STOP = /["'\\\n\r]/g;
const TEMPLATE_STOP = /[`\\]|\$\{/g;
const REGEX_STOP = /[/\\[\]\n\r\u2028\u2029]/g;
const DEEPEST_TEMPLATE = 100;

// No element ends without one of these. The last is for a line comment inside `/>`.
// TypeScript takes two more characters for white space than JavaScript does.
const TAG_END = /<\/|\/[\s\u0085\u200B]*>|^(?:[^\S\n\r\u2028\u2029]|[\u0085\u200B])*>/m;

// No statement, parameter or member can begin after a quote or a comment's opening or margin. As
// code, an `@` there is at best the operand of a multiplication, which every parser rejects.
const LIVE_AT = /@(?<!["']@|(?:\/\/|\/\*\*|^[ \t]{0,80}\*)[ \t]{0,80}@)/gm;

/** False only where the file certainly has no decorator. Never loads the parser. */
export function mayHaveDecorators(text: string, fileName: string): boolean {
  const lastAt = text.lastIndexOf("@");
  if (lastAt < 0) return false;

  const mayHaveJsx = allowsJsx(fileName) && TAG_END.test(text);
  const paths: Path[] = [{ position: afterShebang(text), open: "" }];
  const visited = new Uint8Array(lastAt + 1);
  let firstTag = Infinity;
  // Keeps the look linear on text whose readings never meet again.
  let budget = 8 * text.length + 1000;

  for (let path = paths.pop(); path; path = paths.pop()) {
    let { position, open } = path;
    while (position <= lastAt) {
      const start = find(open ? TOKEN : TOKEN_OUTSIDE_TEMPLATES, text, position);
      const character = text[start];
      if (character === "@" || budget < 0 || open.length > DEEPEST_TEMPLATE) return true;
      if (!open) {
        if (visited[start]) break;
        visited[start] = 1;
      }

      let next = start + 1;
      if (character === "<") {
        if (mayHaveJsx) {
          firstTag = Math.min(firstTag, start);
          break;
        }
      } else if (character === "/") {
        if (text[next] === "/") next = find(LINE_END, text, next);
        else if (text[next] === "*") next = afterBlockComment(text, next + 1);
        else {
          const end = regexEnd(text, next);
          budget -= end - start;
          if (text[end] === "/") paths.push({ position: end + 1, open });
        }
      } else if (character === "{") {
        open += "{";
      } else if (character === "}" && open.endsWith("{")) {
        open = open.slice(0, -1);
      } else if (character === "`" || character === "}") {
        if (character === "}") open = open.slice(0, -1);
        const end = templateTextEnd(text, next);
        if (text[end] === "$") open += "$";
        next = end + (text[end] === "$" ? 2 : 1);
      } else {
        next = stringEnd(text, next, character) + 1;
      }
      budget -= next - position;
      position = next;
    }
  }

  // JSX text may hold any quote or slash, so past a tag only an `@`'s own line can rule it out.
  return firstTag < lastAt && find(LIVE_AT, text, firstTag) < text.length;
}

function find(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

function afterShebang(text: string): number {
  return /^\uFEFF?#!/.test(text) ? find(LINE_END, text, 0) : 0;
}

function afterBlockComment(text: string, from: number): number {
  const end = text.indexOf("*/", from);
  return end < 0 ? text.length : end + 2;
}

function stringEnd(text: string, from: number, quote: string): number {
  for (let at = find(STRING_STOP, text, from); ; at = find(STRING_STOP, text, at + 1)) {
    const character = text[at];
    if (character === "\\") at += text.startsWith("\r\n", at + 1) ? 2 : 1;
    else if (character === quote || (character !== '"' && character !== "'")) return at;
  }
}

function templateTextEnd(text: string, from: number): number {
  let at = find(TEMPLATE_STOP, text, from);
  while (text[at] === "\\") at = find(TEMPLATE_STOP, text, at + 2);
  return at;
}

function regexEnd(text: string, from: number): number {
  let inClass = false;
  for (let at = find(REGEX_STOP, text, from); ; at = find(REGEX_STOP, text, at + 1)) {
    const character = text[at];
    if (character === "\\") at++;
    else if (character === "[" || character === "]") inClass = character === "[";
    else if (character !== "/" || !inClass) return at;
  }
}
