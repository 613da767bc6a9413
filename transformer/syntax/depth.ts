// TypeScript recurses over a file's tree. These refuse a file that is nested too deeply for that.
import type ts from "typescript";
import { FndecoError } from "../text/error.js";
import { resetParser, startOf, type Parser } from "./parser.js";
import { refuse } from "./refusals.js";
import { childrenOf, walk } from "./walk.js";

type NodeAtDepth = [node: ts.Node, depth: number];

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
  const below = ([node, depth]: NodeAtDepth): NodeAtDepth[] => {
    // A chain of operators is the one thing that TypeScript walks without recursion.
    const step = ts.isBinaryExpression(node) ? 0 : 1;
    // Last first, so that in `f(f(x))` the place is `x`.
    return childrenOf(ts, node)
      .reverse()
      .map((child) => [child, depth + step]);
  };
  for (const file of files) {
    for (const [node, depth] of walk<NodeAtDepth>([[file, 0]], below)) {
      if (depth > deepest) [deepest, found] = [depth, { file, start: startOf(ts, node, file) }];
    }
  }
  return found;
}
