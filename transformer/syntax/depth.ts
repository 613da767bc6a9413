// TypeScript recurses over a file's tree. These refuse a file that is nested too deeply for that.
import type ts from "typescript";
import { FndecoError } from "../text/error.js";
import { resetParser, startOf, type Parser } from "./parser.js";
import { refuse } from "./refusals.js";

/** Below this depth, a full stack has some other cause. */
const SUSPECT_DEPTH = 300;

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

/** Runs a step that parses the file, or a text made from it, and refuses the file on an overflow. */
export function withinStack<Result>(
  ts: Parser,
  file: { fileName: string; text: string },
  step: () => Result,
): Result {
  try {
    return step();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    resetParser(ts);
    throw new FndecoError(file.fileName, file.text, refuse("tooDeep", { start: 0, end: 0 }));
  }
}

/** After a stack overflow: the innermost place in `files`, if it is deep enough to be the cause. */
export function findTooDeep(
  ts: Parser,
  files: readonly ts.SourceFile[],
): { file: ts.SourceFile; start: number } | undefined {
  let found: { file: ts.SourceFile; start: number } | undefined;
  let deepest = SUSPECT_DEPTH;
  for (const file of files) {
    const pending: [node: ts.Node, depth: number][] = [[file, 0]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, depth] = next;
      if (depth > deepest) [deepest, found] = [depth, { file, start: startOf(ts, node, file) }];
      // A chain of operators is the one thing that TypeScript walks without recursion.
      const step = ts.isBinaryExpression(node) ? 0 : 1;
      ts.forEachChild(node, (child) => void pending.push([child, depth + step]));
    }
  }
  return found;
}
