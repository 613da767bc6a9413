// The text that an ESTree parser accepts, for ESLint, Prettier and oxlint. The function stays as it
// was written. Its decorators go into a generated holder, where they are parsed in their own scope:
//
//   export @a @b(1) function f() {}    →    void [a, b(1)]; export function f() {}
//   { @a @b(1) save() {} }             →    { [[a, b(1)]]: 0, save() {} }
//   get("/", @a @b(1) (x) => x)        →    get("/", 0(a, b(1), (x) => x))
//
// `void` and `0` cannot continue the statement before them, as a bracket could where semicolons are
// left out. Neither they nor the computed key add a name that a rule could take for the user's.
import { FndecoError } from "../text/error.js";
import { Lines, type Position } from "../text/lines.js";
import {
  generated,
  insertion,
  MappedText,
  replacement,
  type Edit,
  type Piece,
} from "../text/mapped-text.js";
import type { Range } from "../text/range.js";
import {
  allDecorated,
  type DecoratedFunction,
  type InlineFunction,
  type Scan,
} from "../syntax/model.js";
import { enclosureOf } from "./inline-calls.js";

/** What both tools' trees have in common. */
export interface TreeNode {
  type: string;
  range: [number, number];
}

export type AnyFunction = DecoratedFunction | InlineFunction;

/** A decorated function's part of a tree. */
export interface FunctionNodes<Node> {
  source: AnyFunction;
  /** One for each decorator. */
  expressions: Node[];
  /** What the decorators stand before: a statement with its `export`, a member or a function. */
  target: Node;
  /** The generated node that held them. */
  holder: Node;
}

/** The parts that the three holders have between them. */
interface Holder<Node> extends TreeNode {
  expression: { argument: { elements: Node[] } };
  key: { elements: Node[] };
  callee: TreeNode;
  arguments: Node[];
}

const BRACKETS = {
  statement: ["void [", "];"],
  member: ["[[", "]]: 0,"],
  expression: ["0(", ","],
} as const;

/** What a function's decorators stand before. */
export function positionOf({ kind }: AnyFunction): keyof typeof BRACKETS {
  if (kind === "inline") return "expression";
  return kind === "method" || kind === "property" ? "member" : "statement";
}

export function isDeclared(source: AnyFunction): source is DecoratedFunction {
  return "declarations" in source;
}

/**
 * The view for a linter whose tree we cannot amend, so that its rules meet the holders. An expression
 * is the call written by hand there, since they know `memo(() => {})` and would misjudge `0(memo, …)`.
 */
export function lintViewWithCalls(scan: Scan): MappedText {
  const { text } = scan.sourceFile;
  const edits: Edit[] = [];
  const enclosures = callEnclosures(scan);
  for (const each of innerFirst(scan)) {
    const enclosure = enclosures.get(each);
    if (enclosure) addCalls(each as InlineFunction, enclosure[1], text, edits);
    else addHolder(each, undefined, edits);
  }
  return new MappedText(text, edits);
}

export class LintView {
  readonly scan: Scan;
  readonly mapped: MappedText;
  /** Each function, by the view offset of its holder. */
  readonly #landmarks = new Map<number, AnyFunction>();

  constructor(scan: Scan) {
    const edits: Edit[] = [];
    const enclosures = callEnclosures(scan);
    const functions = innerFirst(scan);
    const openings = functions.map((each) => addHolder(each, enclosures.get(each), edits));
    this.scan = scan;
    this.mapped = new MappedText(scan.sourceFile.text, edits);
    for (const [index, piece] of openings.entries()) {
      this.#landmarks.set(this.mapped.rangeOf(piece)!.start, functions[index]);
    }
  }

  /**
   * Removes the holders from one field of a node whose children are still at view offsets, and gives
   * each function's nodes. So no caller needs to know the shape of a holder.
   */
  takeDecorators<Node extends TreeNode>(parent: Node, key: string): FunctionNodes<Node>[] {
    const fields = parent as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
    const value = fields[key];
    const nodes = Array.isArray(value) ? value : [value];
    const taken = nodes.flatMap((node, index) => this.#read(node, nodes[index + 1]) ?? []);
    if (taken.length === 0) return taken;

    // A call has its function inside it. The other holders stand before their targets.
    const replacements = new Map<unknown, Node[]>(
      taken.map(({ holder, source, target }) => [holder, source.kind === "inline" ? [target] : []]),
    );
    const kept = nodes.flatMap((node) => replacements.get(node) ?? [node ?? null]);
    fields[key] = Array.isArray(value) ? kept : kept[0];
    return taken;
  }

  #read<Node extends TreeNode>(
    holder: Node | null | undefined,
    next: Node | null | undefined,
  ): FunctionNodes<Node> | undefined {
    const source = holder?.range && this.#landmarks.get(holder.range[0]);
    if (!source) return undefined;
    // Other nodes may start where a holder does.
    const { type, expression, key, callee, arguments: parts } = holder as never as Holder<Node>;
    const position = positionOf(source);
    if (position === "statement" && type === "ExpressionStatement") {
      return { source, holder, expressions: expression.argument.elements, target: next! };
    }
    if (position === "member" && (type === "Property" || type === "ObjectProperty")) {
      return { source, holder, expressions: key.elements, target: next! };
    }
    if (position === "expression" && type === "CallExpression" && callee.type.endsWith("Literal")) {
      return { source, holder, expressions: parts.slice(0, -1), target: parts.at(-1)! };
    }
    return undefined;
  }

  isGenerated(offset: number): boolean {
    return this.mapped.segmentAt(offset).kind === "generated";
  }

  /** The original range of a node, a token or a comment. */
  range([start, end]: readonly [number, number]): [number, number] {
    // Each end by itself, since a node may start or end in generated text.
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

/** Where several calls end at one place, the inner one must close first. */
export function innerFirst(scan: Scan): AnyFunction[] {
  return allDecorated(scan).reverse();
}

type Enclosure = [before: string, after: string];

/** What must stand around each call that takes the place of an expression's decorators. */
export function callEnclosures({ functions, inline, sourceFile }: Scan): Map<object, Enclosure> {
  // The model leaves these semicolons to the calls of the outer decorators, which we do not write.
  const defaults = inline.filter(({ kind }) => kind === "default").map(({ node }) => node);
  const openEnds = new Set([...functions, ...defaults].map(({ end }) => end));
  const enclosures = new Map<object, Enclosure>();
  for (const each of inline.filter(({ kind }) => kind === "inline")) {
    const [open, close] = each.needsParentheses ? "()" : ["", ""];
    // In `return@a`, the sign is all that parts the words.
    const gap = /\w/.test(sourceFile.text[each.start - 1] ?? "") ? " " : "";
    const semicolon = openEnds.delete(each.end) || each.needsSemicolon ? ";" : "";
    enclosures.set(each, [gap + open, close + semicolon]);
  }
  return enclosures;
}

/** Returns the piece that opens the holder. */
function addHolder(source: AnyFunction, enclosure: Enclosure | undefined, edits: Edit[]): Piece {
  const { decorators } = source;
  const [open, close] = BRACKETS[positionOf(source)];
  const opening = generated(open, isDeclared(source) ? source.withDecorators : source);
  for (const decorator of decorators) {
    const pieces =
      decorator === decorators[0]
        ? [generated(enclosure?.[0] ?? "", source), opening]
        : [generated(",", decorator)];
    edits.push({ start: decorator.start, end: decorator.start + 1, pieces });
  }

  const last = decorators[decorators.length - 1];
  const closing = [generated(close, last)];
  for (const keyword of keywordsBeforeDecorators(source)) {
    edits.push({ ...keyword, pieces: [] });
    closing.push({ kind: "copy", range: keyword }, generated(" ", keyword));
  }
  edits.push({ start: last.end, end: last.end, pieces: closing });
  if (enclosure) edits.push(insertion(source.end, `)${enclosure[1]}`, source));
  return opening;
}

function addCalls(source: InlineFunction, after: string, text: string, edits: Edit[]): void {
  const [before] = enclosureOf(source, text);
  for (const [index, decorator] of source.decorators.entries()) {
    const { start, end, needsParentheses } = decorator;
    const opening = (index === 0 ? before : "") + (needsParentheses ? "(" : "");
    edits.push(replacement({ start, end: start + 1 }, opening));
    edits.push(insertion(end, needsParentheses ? ")(" : "(", decorator));
  }
  edits.push(insertion(source.end, ")".repeat(source.decorators.length) + after, source));
}

/** The `export` and `default` of a declaration, where they stand before a decorator. */
export function keywordsBeforeDecorators(source: AnyFunction): Range[] {
  const keywords = isDeclared(source) ? source.withDecorators.exportKeywords : [];
  return keywords.filter(({ start }) => start < source.decorators.at(-1)!.start);
}
