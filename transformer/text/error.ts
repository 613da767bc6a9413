import { Lines, type Position } from "./lines.js";
import type { Range } from "./range.js";

const CONTEXT_LINES = 2;
const FRAME_WIDTH = 120;

/** What is wrong with a range of a file. */
export interface Problem extends Range {
  code: number;
  message: string;
}

/** Thrown for a file whose decorators cannot be applied. */
export class FndecoError extends SyntaxError {
  override readonly name: string = "FndecoError";
  readonly fileName: string;
  /** Counts from one. */
  readonly line: number;
  /** Counts from one, in UTF-16 code units. */
  readonly column: number;
  /** The number that the compiler prints after `TS`. */
  readonly diagnosticCode: number;
  /** What is wrong and what to write instead, without position or frame. */
  readonly reason: string;
  /** The lines around the position, with a caret under it. */
  readonly frame: string;

  constructor(fileName: string, text: string, problem: Problem) {
    const lines = linesOf(text);
    const position = lines.positionAt(problem.start);
    const frame = codeFrame(lines, position);
    const place = `${printable(fileName)}:${position.line + 1}:${position.column + 1}`;
    super(`${place}: ${problem.message}\n\n${frame}`);
    this.fileName = fileName;
    this.line = position.line + 1;
    this.column = position.column + 1;
    this.diagnosticCode = problem.code;
    this.reason = problem.message;
    this.frame = frame;
  }
}

let lastIndexed: { text: string; lines: Lines } | undefined;

/** A file may have thousands of errors, and indexing it for each would take quadratic time. */
function linesOf(text: string): Lines {
  if (lastIndexed?.text !== text) lastIndexed = { text, lines: new Lines(text) };
  return lastIndexed.lines;
}

/** Keeps a user's text from steering the terminal that shows it. */
export function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\u2028\u2029]/gu, "\uFFFD");
}

function codeFrame(lines: Lines, { line, column }: Position): string {
  const first = Math.max(0, line - CONTEXT_LINES);
  const last = Math.min(lines.count - 1, line + CONTEXT_LINES);
  const left = column < FRAME_WIDTH ? 0 : column - FRAME_WIDTH / 2;
  const gutter = String(last + 1).length;
  const rows: string[] = [];
  for (let index = first; index <= last; index++) {
    const shown = printable(lines.textOf(index).slice(left, left + FRAME_WIDTH));
    const number = String(index + 1).padStart(gutter);
    rows.push(`${index === line ? ">" : " "} ${number} | ${shown}`.trimEnd());
    if (index === line) {
      const padding = shown.slice(0, column - left).replace(/[^\t]/g, " ");
      rows.push(`  ${" ".repeat(gutter)} | ${padding}^`);
    }
  }
  return rows.join("\n");
}
