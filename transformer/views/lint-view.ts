// The text that an ESTree parser accepts, for ESLint and Prettier. The decorators become a statement
// of their own, so they are parsed in their scope, and the function stays as it was written:
//
//   export @a @b(1) function f() {}    →    void [a, b(1)]; export function f() {}
//
// `void` cannot continue the statement before it, as `[` could where semicolons are left out.
import { FndecoError } from "../text/error.js";
import { Lines, type Position } from "../text/lines.js";
import { generated, MappedText, type Edit, type Piece } from "../text/mapped-text.js";
import type { DecoratedFunction, Scan } from "../syntax/model.js";

/** What both tools' trees have in common. */
export interface TreeNode {
  type: string;
  range: [number, number];
}

/** A decorated function's part of a tree. */
export interface FunctionNodes<Node> {
  source: DecoratedFunction;
  /** One for each decorator. */
  expressions: Node[];
  /** The statement that the decorators stand on, with its `export`. */
  statement: Node;
}

type Generated<Node> = { expression: { argument: { elements: Node[] } } };

export class LintView {
  readonly scan: Scan;
  readonly mapped: MappedText;
  /** Each function, by the view offset of the statement that holds its decorators. */
  readonly #landmarks: Map<number, DecoratedFunction>;

  constructor(scan: Scan) {
    const edits: Edit[] = [];
    const openings = scan.functions.map((each) => addEdits(each, edits));
    this.scan = scan;
    this.mapped = new MappedText(scan.sourceFile.text, edits);
    this.#landmarks = new Map(
      openings.map((piece, index) => [this.mapped.rangeOf(piece)!.start, scan.functions[index]]),
    );
  }

  /**
   * Removes the generated statements from a list of nodes that are still at view offsets, and gives
   * each function's nodes. So no caller needs to know the shape of those statements.
   */
  takeDecorators<Node extends TreeNode>(nodes: (Node | null)[]): FunctionNodes<Node>[] {
    const taken: FunctionNodes<Node>[] = [];
    let kept = 0;
    for (const [index, node] of nodes.entries()) {
      const source = node?.type === "ExpressionStatement" && this.#landmarks.get(node.range[0]);
      if (source) {
        const expressions = (node as unknown as Generated<Node>).expression.argument.elements;
        taken.push({ source, expressions, statement: nodes[index + 1]! });
      } else if (kept++ !== index) nodes[kept - 1] = node;
    }
    if (taken.length > 0) nodes.length = kept;
    return taken;
  }

  isGenerated(offset: number): boolean {
    return this.mapped.segmentAt(offset).kind === "generated";
  }

  /** The original range of a node, a token or a comment. */
  range([start, end]: readonly [number, number]): [number, number] {
    // Each end by itself, since a file's root node may start in generated text.
    const last = this.mapped.rangeToOriginal({ start: Math.max(start, end - 1), end });
    return [this.mapped.rangeToOriginal({ start, end: start }).start, last.end];
  }

  /** A parser's error in the view, as one in the original. */
  errorAt({ line, column }: Position, message: string): FndecoError {
    const { fileName, text } = this.scan.sourceFile;
    const offset = new Lines(this.mapped.text).offsetAt(line, column);
    const range = this.mapped.rangeToOriginal({ start: offset, end: offset });
    return new FndecoError(fileName, text, { ...range, code: 0, message });
  }
}

/** Returns the piece that opens the decorators' statement. */
function addEdits({ decorators, withDecorators }: DecoratedFunction, edits: Edit[]): Piece {
  const opening = generated("void [", withDecorators);
  for (const decorator of decorators) {
    const piece = decorator === decorators[0] ? opening : generated(",", decorator);
    edits.push({ start: decorator.start, end: decorator.start + 1, pieces: [piece] });
  }

  const last = decorators[decorators.length - 1];
  const closing = [generated("];", last)];
  for (const keyword of withDecorators.exportKeywords.filter(({ start }) => start < last.start)) {
    edits.push({ ...keyword, pieces: [] });
    closing.push({ kind: "copy", range: keyword }, generated(" ", keyword));
  }
  edits.push({ start: last.end, end: last.end, pieces: closing });
  return opening;
}
