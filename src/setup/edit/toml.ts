// Puts a string into a list in a TOML file. It reads only as much of TOML as that takes.
import type { Range } from "../../../transformer/text/range.js";
import { CannotEdit } from "../need.js";
import { Layout } from "./layout.js";
import { placeIn } from "./place.js";

interface Token extends Range {
  text: string;
}

const TOKEN =
  /#.*|"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\r\n])*"|'[^'\r\n]*'|\r\n?|\n|[^\s"'#=,[\]{}]+|\S/g;

/** `table` is empty for the top of the file. */
export function addToTomlList(
  text: string,
  [table, key]: [string, string],
  value: string,
  place: "first" | "last",
): string {
  const layout = new Layout(text);
  const item = JSON.stringify(value);
  let current = "";
  let header: Token | undefined;
  for (const tokens of statementsOf(text)) {
    const words = tokens.map((token) => token.text.replace(/^(["'])(.*)\1$/, "$2"));
    if (words[0] === "[") {
      current = words.filter((word) => !"[]".includes(word)).join("");
      if (current === table) header = tokens.at(-1);
      continue;
    }
    const equals = words.indexOf("=");
    const name = [current, words.slice(0, equals).join("")].filter(Boolean).join(".");
    if (equals < 0) throw refusal(text, tokens[0], "this is no key and value");
    if (name !== [table, key].filter(Boolean).join(".")) {
      if (table && !current && `${name}.`.startsWith(`${table}.`)) {
        throw refusal(text, tokens[0], `"${table}" is not written as a [table]`);
      }
      continue;
    }
    const [open, ...rest] = tokens.slice(equals + 1);
    const isString = (token: Token) => /^["']./.test(token.text);
    if (open && isString(open)) {
      if (open.text.slice(1, -1) === value) return text;
      layout.replace(
        open,
        `[${(place === "first" ? [item, open.text] : [open.text, item]).join(", ")}]`,
      );
      return layout.toString();
    }
    const close = rest.pop();
    const items = rest.filter((token) => token.text !== ",");
    if (open?.text !== "[" || close?.text !== "]" || !items.every(isString)) {
      throw refusal(text, tokens[0], "this is no list of strings");
    }
    const hasTrailingComma = rest.at(-1)?.text === ",";
    placeIn(layout, { start: open.end, end: close.start, items, hasTrailingComma }, item, place);
    return layout.toString();
  }

  const line = `${key} = [${item}]`;
  if (header) layout.insert(layout.endOfLine(header.end), `\n${line}`);
  else if (table) layout.addLines(`${text.trim() ? "\n" : ""}[${table}]\n${line}`);
  else layout.insert(0, text.trim() ? `${line}\n\n` : `${line}\n`);
  return layout.toString();
}

/** The tokens of each header and each key with its value, without comments. */
function statementsOf(text: string): Token[][] {
  const statements: Token[][] = [[]];
  let depth = 0;
  for (const { 0: word, index: start } of text.matchAll(TOKEN)) {
    const token = { text: word, start, end: start + word.length };
    if (word === '"' || word === "'") throw refusal(text, token, "this string has no end");
    if (word === "[" || word === "{") depth++;
    if (word === "]" || word === "}") depth--;
    if (!/^[#\r\n]/.test(word)) statements.at(-1)!.push(token);
    else if (depth === 0) statements.push([]);
  }
  if (depth !== 0) throw refusal(text, statements.at(-1)![0], "a bracket is not closed");
  return statements.filter((tokens) => tokens.length > 0);
}

function refusal(text: string, { start }: Token, reason: string): CannotEdit {
  return CannotEdit.at(text, start, reason);
}
