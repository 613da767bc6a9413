// Puts blanked decorators back into a tree. A node's fields are read-only to its typings alone.
import type ts from "typescript";
import type { Range } from "../../text/range.js";
import { syntaxErrorsOf, type Parser } from "../parser.js";
import { walk, walkNodes, type Place } from "../walk.js";
import type { Head } from "./heads.js";

type Span = { pos: number; end: number };

// Each decorator is parsed alone, on a class, in a function that allows `await` and `yield`.
const BEFORE = "async function* _() {";
const AFTER = "\nclass _ {} }";

/** Makes the decorators of `head` the first modifiers of `node`. Their errors become the file's. */
export function graft(
  ts: Parser,
  file: ts.SourceFile,
  node: ts.Node,
  head: Head,
  parse: (text: string) => ts.SourceFile,
): void {
  // What comes first in the node has taken the blank for its own leading space.
  const isEarly = ({ pos }: Span): boolean => pos < head.end;
  const early = [...walk<Span>([node], (each) => partsOf(ts, each).filter(isEarly))];
  for (const each of early.slice(1)) each.pos = head.end;

  const decorators = head.decorators.map((range, index) => {
    const decorator = parseDecorator(ts, file, range, parse);
    return Object.assign(decorator, { pos: head.decorators[index - 1]?.end ?? node.pos });
  });
  const { modifiers } = node as { modifiers?: ts.NodeArray<ts.ModifierLike> };
  const span = { pos: node.pos, end: modifiers?.end ?? head.end };
  Object.assign(node, { modifiers: Object.assign([...decorators, ...(modifiers ?? [])], span) });
}

/** Puts an arrow function in the place of the assignment `_ = arrow` that it stands in. */
export function takeOutFiller({ node, parent }: Place): void {
  const assignment = parent!.node;
  const holder = parent!.parent!.node as unknown as Record<string, unknown>;
  for (const [key, value] of Object.entries(holder)) {
    if (value === assignment) holder[key] = node;
    else if (Array.isArray(value) && value.includes(assignment)) {
      value[value.indexOf(assignment)] = node;
    }
  }
  (node as Span).pos = assignment.pos;
}

function parseDecorator(
  ts: Parser,
  file: ts.SourceFile,
  { start, end }: Range,
  parse: (text: string) => ts.SourceFile,
): ts.Decorator {
  const part = parse(BEFORE + file.text.slice(start, end) + AFTER);
  const inFile = (offset: number): number => Math.min(start + offset - BEFORE.length, end);
  let decorator!: ts.Node;
  for (decorator of walkNodes(ts, part)) if (ts.isDecorator(decorator)) break;
  for (const each of [...walk<Span>([decorator], (span) => partsOf(ts, span))]) {
    Object.assign(each, { pos: inFile(each.pos), end: inFile(each.end) });
  }

  const errors = syntaxErrorsOf(file) as ts.DiagnosticWithLocation[];
  const [error] = syntaxErrorsOf(part);
  if (error) {
    const from = inFile(error.start);
    errors.push({ ...error, file, start: from, length: inFile(error.start + error.length) - from });
    errors.sort((a, b) => a.start - b.start);
  }
  return Object.assign(decorator as ts.Decorator, { end });
}

/** A node's children and lists of children, or a list's nodes: all that has a position. */
function partsOf(ts: Parser, span: Span): Span[] {
  if (Array.isArray(span)) return span as Span[];
  const parts: Span[] = [];
  const add = (part: Span): void => void parts.push(part);
  ts.forEachChild(span as ts.Node, add, add);
  return parts;
}
