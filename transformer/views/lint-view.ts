// The text that an ESTree parser accepts, for ESLint and Prettier. The decorators become a statement
// of their own, so they are parsed in their scope, and the function stays as it was written:
//
//   export @a @b(1) function f() {}    →    void [a, b(1)]; export function f() {}
//
// `void` cannot continue the statement before it, as `[` could where semicolons are left out.
import { Lines, type Position } from "../text/lines.js";
import { generated, MappedText, type Edit, type Piece } from "../text/mapped-text.js";
import type { DecoratedFunction, Scan } from "../syntax/model.js";

/** What both tools' trees have in common. */
export interface TreeNode {
  type: string;
  range: [number, number];
}

/** A decorated function's part of a tree. */
export interface Lifted<Node> {
  source: DecoratedFunction;
  /** One for each decorator. */
  expressions: Node[];
  /** The statement that the decorators stand on, with its `export`. */
  statement: Node;
}

export class PlainView {
  readonly scan: Scan;
  readonly mapped: MappedText;
  /** By the view offset of the statement that holds their decorators. */
  readonly #functions: Map<number, DecoratedFunction>;

  constructor(scan: Scan) {
    const edits: Edit[] = [];
    const openings = scan.functions.map((each) => addEdits(each, edits));
    this.scan = scan;
    this.mapped = new MappedText(scan.sourceFile.text, edits);
    this.#functions = new Map(
      openings.map((piece, index) => [this.mapped.rangeOf(piece)!.start, scan.functions[index]]),
    );
  }

  /** Takes the decorators' statements out of a list of nodes that are still at view offsets. */
  lift<Node extends TreeNode>(nodes: (Node | null)[]): Lifted<Node>[] {
    const lifted: Lifted<Node>[] = [];
    let kept = 0;
    for (const [index, node] of nodes.entries()) {
      const source = node?.type === "ExpressionStatement" && this.#functions.get(node.range[0]);
      if (source) {
        const { expression } = node as unknown as {
          expression: { argument: { elements: Node[] } };
        };
        lifted.push({
          source,
          expressions: expression.argument.elements,
          statement: nodes[index + 1]!,
        });
      } else if (kept++ !== index) nodes[kept - 1] = node;
    }
    if (lifted.length > 0) nodes.length = kept;
    return lifted;
  }

  isGenerated(offset: number): boolean {
    return this.mapped.segmentAt(offset).kind === "generated";
  }

  /** The original offset of something that starts at a view offset. */
  start(offset: number): number {
    const { kind, original, start } = this.mapped.segmentAt(offset);
    return kind === "generated" ? original.start : original.start + offset - start;
  }

  /** The original offset of something that ends at a view offset. */
  end(offset: number): number {
    return this.start(offset - 1) + 1;
  }

  range([start, end]: readonly [number, number]): [number, number] {
    return [this.start(start), end > start ? this.end(end) : this.start(start)];
  }

  position({ line, column }: Position): Position {
    const offset = new Lines(this.mapped.text).offsetAt(line, column);
    return new Lines(this.scan.sourceFile.text).positionAt(this.start(offset));
  }
}

/** Returns the piece that opens the decorators' statement. */
function addEdits({ decorators, carrier }: DecoratedFunction, edits: Edit[]): Piece {
  const opening = generated("void [", carrier);
  for (const decorator of decorators) {
    const piece = decorator === decorators[0] ? opening : generated(",", decorator);
    edits.push({ start: decorator.start, end: decorator.start + 1, pieces: [piece] });
  }

  const last = decorators[decorators.length - 1];
  const closing = [generated("];", last)];
  for (const keyword of carrier.exportKeywords.filter(({ start }) => start < last.start)) {
    edits.push({ ...keyword, pieces: [] });
    closing.push({ kind: "copy", range: keyword }, generated(" ", keyword));
  }
  edits.push({ start: last.end, end: last.end, pieces: closing });
  return opening;
}
