// Moves a tree that Babel parsed from the rewritten text to the user's text. Babel's maps, code
// frames and coverage, and plugins that quote the source, all go by the positions in the tree.
import { decode } from "@jridgewell/sourcemap-codec";
import { lastAtMost, Lines } from "../../../transformer/text/lines.js";
import type { Range } from "../../../transformer/text/range.js";
import type { TransformResult } from "../../../transformer/views/transform-result.js";
import type { Node, ParserOptions, Position } from "./types.js";

/** A stretch of the rewritten text that the user wrote. Adding `shift` gives its place in the source. */
interface Run extends Range {
  shift: number;
}

const COVERAGE_IGNORE_COMMENT = { type: "CommentBlock", value: " istanbul ignore next " };

export class Positions {
  readonly #runs: Run[];
  readonly #lines: Lines;
  readonly #options: ParserOptions;

  constructor(source: string, rewritten: TransformResult, options: ParserOptions) {
    this.#runs = runsOf(source, rewritten);
    this.#lines = new Lines(source);
    this.#options = options;
  }

  moveTree(root: Node): void {
    // A set is iterated as it grows, and takes a comment that two nodes share only once.
    const all = new Set<object>([root]);
    for (const each of all) {
      for (const [key, value] of Object.entries(each)) {
        if (key !== "loc" && typeof value === "object" && value) all.add(value as object);
      }
      if (each instanceof Error) this.moveError(each);
      else if ("start" in each && "loc" in each) this.#moveNode(each as Node);
    }
  }

  moveError(error: Error & { pos?: number; loc?: Position }): void {
    if (error.pos === undefined) return;
    const loc = this.#positionAt(this.#original({ start: error.pos, end: error.pos + 1 }).start);
    const message = error.message.replace(/\(\d+:\d+\)$/, `(${loc.line}:${loc.column})`);
    Object.defineProperty(error, "pos", { value: loc.index });
    Object.assign(error, { loc, message });
  }

  #moveNode(node: Node): void {
    const { start, end } = this.#original(node);
    const isGenerated = start === end && node.start < node.end;
    const loc = { ...node.loc, start: this.#positionAt(start), end: this.#positionAt(end) };
    Object.assign(node, { start: loc.start.index, end: loc.end.index, loc });
    node.range &&= [node.start, node.end];
    if (!isGenerated || node.type === "File" || node.type === "Program") return;
    // Without a place a node stays out of maps and coverage. A function must keep one, or Metro
    // throws (metro-source-map 0.88, generateFunctionMap.js).
    if (/Function|Method/.test(node.type))
      (node.leadingComments ??= []).push({ ...COVERAGE_IGNORE_COMMENT });
    else node.loc = undefined;
  }

  /** The span of all that the user wrote of a range. Where that is nothing, it is empty. */
  #original({ start, end }: Range): Range {
    const runs = this.#runs;
    let index = lastAtMost(runs.length, (at) => runs[at].start, start);
    const before: Run | undefined = runs[index];
    const span = { start: Infinity, end: 0 };
    for (; index < runs.length && runs[index].start < end; index++) {
      const run = runs[index];
      if (run.end <= start) continue;
      span.start = Math.min(span.start, Math.max(start, run.start) + run.shift);
      span.end = Math.max(span.end, Math.min(end, run.end) + run.shift);
    }
    if (span.start <= span.end) return span;
    const place = before ? Math.min(Math.max(start, before.start), before.end) + before.shift : 0;
    return { start: place, end: place };
  }

  #positionAt(offset: number): Position {
    const { startLine = 1, startColumn = 0, startIndex = 0 } = this.#options;
    const { line, column } = this.#lines.positionAt(offset);
    const index = offset + startIndex;
    return { line: line + startLine, column: line === 0 ? column + startColumn : column, index };
  }
}

/** A map says only where each word starts. Its text is the user's for as long as the two agree. */
function runsOf(source: string, { code, map }: TransformResult): Run[] {
  const [text] = map.sourcesContent;
  // The map's text has no byte-order mark, and Babel counts one.
  const mark = source.length - text.length;
  const [codeLines, textLines] = [new Lines(code), new Lines(text)];
  const words = decode(map.mappings).flatMap((segments, line) =>
    segments.map(([column, , textLine, textColumn]) => {
      const start = codeLines.offsetAt(line, column);
      return {
        start,
        end: start,
        shift: mark + textLines.offsetAt(textLine!, textColumn!) - start,
      };
    }),
  );
  const runs: Run[] = [];
  words.forEach((word, index) => {
    const limit = words[index + 1]?.start ?? code.length;
    // The first character counts in any case, for a `const` that has become `let`.
    do word.end++;
    while (word.end < limit && code[word.end] === source[word.end + word.shift]);
    const last = runs.at(-1);
    if (last?.end === word.start && last.shift === word.shift) last.end = word.end;
    else runs.push(word);
  });
  return runs;
}
