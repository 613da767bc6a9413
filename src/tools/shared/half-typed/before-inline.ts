// No keyword starts an inline function or a member: in `@tag((r) => r` the arrow may be an argument.
// So each likely end of the decorator is tried, and the parser judges the finished text.
import { scanSource } from "../../../../transformer/project/scan-source.js";
import { Brackets } from "../../../../transformer/syntax/inline/brackets.js";
import type { Scan } from "../../../../transformer/syntax/model.js";
import {
  hasJsx,
  syntaxErrorsOf,
  tokenStart,
  type TypeScript,
} from "../../../../transformer/syntax/parser.js";
import { refuse, type Refusal } from "../../../../transformer/syntax/refusals.js";
import type { Range } from "../../../../transformer/text/range.js";
import type { Around } from "../../../../transformer/views/inline-calls.js";
import { finish, type HalfTyped } from "./finish.js";
import { isOver, pausesAfter, type Pause } from "./pauses.js";

/** Each is a parse of the file, at each keystroke. */
const MOST_TRIES = 8;

const KEY = String.raw`(?:[\p{ID_Continue}$]+|"[^"\n]*"|'[^'\n]*'|\[[^\n]*?\])\s*`;
const UNBRACKETED = String.raw`@|async\b|function\b|[\p{ID_Continue}$]+\s*=>`;
const FUNCTION_START = new RegExp(String.raw`\*|(?:${KEY}:\s*)?(?:${UNBRACKETED})`, "uy");
const BEFORE_PARAMETERS = new RegExp(String.raw`(?:${KEY}(?::\s*)?)?(?:<.*?>\s*)?(?=\()`, "uy");
const AFTER_PARAMETERS = /\s*(?:=>|[:{])/y;
/** In `@app. async () => {}` the parser takes the keyword for the decorator's last name. */
const TAKES_ASYNC = /[@.]\s+async$/;

/** A run of decorators that the scan has refused, or may have misread. */
interface Suspect {
  start: number;
  refusal?: Refusal;
}

/** Looks no further than `declared`, the first that is half typed if a declaration follows it. */
export function findBeforeInline(ts: TypeScript, scanned: Scan, declared?: Range): HalfTyped[] {
  const { text, fileName } = scanned.sourceFile;
  const found: HalfTyped[] = [];
  let suspects = suspectsIn(scanned);
  let tries = 0;
  for (let suspect; (suspect = suspects.shift());) {
    const { start, refusal } = suspect;
    const isStatement = !isInExpression(text, refusal);
    if (declared && start > declared.start) break;

    for (const guess of guessesAt(ts, scanned, suspect)) {
      if (declared && isStatement && guess.sign >= declared.start) return found;
      if (++tries > MOST_TRIES) return found;
      const finished = finish(text, [...found, guess]);
      const scan = scanSource({ text: finished.text, fileName }, ts);
      if (!scan || !isSoundAfter(ts, scan, finished.toView(guess.sign)!)) continue;
      found.push(guess);
      suspects = suspectsIn(scan, (range) => finished.rangeToOriginal(range));
      suspects = suspects.filter((each) => each.start >= guess.end);
      break;
    }
  }
  return found;
}

function suspectsIn(
  { sourceFile: { text }, refusals, inline }: Scan,
  toOriginal = ({ start, end }: Range): Range => ({ start, end }),
): Suspect[] {
  const refused = refusals
    .filter(({ start }) => text[start] === "@")
    .map((each) => {
      const range = toOriginal(each);
      return { start: range.start, refusal: { ...each, ...range } };
    });
  const misread = inline.flatMap(({ decorators, value }) => {
    const last = decorators.at(-1)!;
    const takesParameters = text.startsWith("=>", value.start);
    const isMisread = takesParameters || TAKES_ASYNC.test(text.slice(last.start, last.end));
    return isMisread ? toOriginal(last) : [];
  });
  return [...refused, ...misread].sort((a, b) => a.start - b.start);
}

function isInExpression(text: string, refusal: Refusal | undefined): boolean {
  if (!refusal) return false;
  // The parser takes an `@` after an arrow for the first statement of a body without its brace.
  const startsBody = text.slice(0, refusal.start).trimEnd().endsWith("=>");
  return startsBody || refusal.kind === "expression" || refusal.kind === "objectMember";
}

function* guessesAt(
  ts: TypeScript,
  { sourceFile }: Scan,
  { start, refusal }: Suspect,
): Generator<HalfTyped, void> {
  const { text } = sourceFile;
  const brackets = new Brackets(text, hasJsx(sourceFile));
  let sign = start;
  for (const pause of pausesAfter(ts, text, start)) {
    const { next, closers, isComplete } = pause;
    if (isComplete && text[next] === "@") {
      sign = next;
      continue;
    }
    // The cursor may stand after a blank, as in `@tag(1, `.
    const end = pause.end + text.slice(pause.end, next).search(/[^ \t]|$/);
    const error = isComplete ? refusal! : errorAt(pause, sign);
    const typed = { end, sign, closers, error };
    if (!isComplete && mayStartFunction(text, next, brackets)) yield { ...typed, start: sign };

    const isAtEnd = !closers && /^[,;:)\]}]?$/.test(text[next] ?? "");
    if (!isAtEnd && !isOver(pause, text)) continue;
    const lacksFunction = refusal?.kind === "missingExpression" || isInExpression(text, refusal);
    // The view leaves out the decorators of a refused member. With a stand-in they stay code.
    if (refusal?.leftOut || (isAtEnd && lacksFunction)) {
      for (const standIn of standInsBefore(text[next], isAtEnd)) yield { ...typed, start, standIn };
    }
    return;
  }
}

/** A function for the place of an expression or a statement, and one for that of a member. */
function standInsBefore(next: string | undefined, isAtEnd: boolean): Around[] {
  return [
    ["", isAtEnd ? " () => {}" : " () => {};"],
    ["...(", next === "," ? " () => {}, {})" : " () => {}, {}),"],
  ];
}

function mayStartFunction(text: string, at: number, brackets: Brackets): boolean {
  const endOf = (pattern: RegExp, from: number | undefined): number | undefined => {
    if (from === undefined) return undefined;
    pattern.lastIndex = from;
    return pattern.test(text) ? pattern.lastIndex : undefined;
  };
  if (endOf(FUNCTION_START, at)) return true;
  const open = endOf(BEFORE_PARAMETERS, at);
  return open !== undefined && endOf(AFTER_PARAMETERS, brackets.endOf(open)) !== undefined;
}

/** Whether the decorator at `sign` is on an inline function, and the rest of its statement parses. */
function isSoundAfter(ts: TypeScript, { sourceFile, inline }: Scan, sign: number): boolean {
  const decorator = inline.flatMap((each) => each.decorators).find(({ start }) => start === sign);
  if (!decorator) return false;
  const statement = sourceFile.statements.find(({ end }) => end > sign)!;
  const limit = tokenStart(ts, sourceFile.text, statement.end);
  return !syntaxErrorsOf(sourceFile).some(({ start }) => decorator.end <= start && start <= limit);
}

/** In TypeScript's words. Its parser's own complaint would be about the function's tokens. */
function errorAt({ end, closers }: Pause, sign: number): Refusal {
  const range = { start: sign, end };
  const error = (code: number, message: string): Refusal => {
    return { kind: "syntax", code, message, ...range };
  };
  if (end === sign + 1) return refuse("missingExpression", range);
  if (!closers) return error(1003, "Identifier expected.");
  if (/["']/.test(closers[0])) return error(1002, "Unterminated string literal.");
  return error(1005, `'${closers[0]}' expected.`);
}
