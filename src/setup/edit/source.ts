// A config in JavaScript, TypeScript or JSON. TypeScript's parser gives one tree for all three.
import type TS from "typescript";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import type { Problem } from "../../../transformer/text/error.js";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import type { Range } from "../../../transformer/text/range.js";
import { CannotEdit } from "../need.js";
import { Layout, type List } from "./layout.js";

export const ts = loadTypeScript();

/** JSON5, and the YAML that looks like JSON, do without. */
const WANTS_DOUBLE_QUOTES = 1327;

type Bracketed = TS.ArrayLiteralExpression | TS.ObjectLiteralExpression | TS.CallExpression;

export class Source extends Layout {
  readonly file: TS.SourceFile;
  readonly isJson: boolean;

  constructor(name: string, text: string) {
    const isJson = !SOURCE_FILE.test(name);
    super(isJson ? withValue(text) : text);
    this.isJson = isJson;
    try {
      this.file = isJson
        ? setParents(ts.parseJsonText(name, this.text))
        : ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
    } catch (error) {
      throw error instanceof RangeError ? new CannotEdit("it is nested too deeply") : error;
    }
    const problem = problemOf(this.file, isJson);
    if (problem) throw this.refusal(problem.start, problem.message.replace(/\.$/, ""));
  }

  refusal(at: TS.Node | number, reason: string): CannotEdit {
    const offset = typeof at === "number" ? at : this.rangeOf(at).start;
    return CannotEdit.at(this.text, offset, reason);
  }

  rangeOf(node: TS.Node): Range {
    return { start: node.getStart(this.file), end: node.end };
  }

  textOf(node: TS.Node): string {
    return node.getText(this.file);
  }

  listOf(node: Bracketed): List {
    const isObject = ts.isObjectLiteralExpression(node);
    const nodes = isObject
      ? node.properties
      : ts.isCallExpression(node)
        ? node.arguments
        : node.elements;
    const items = nodes.map((item) => this.rangeOf(item));
    const { pos: start, hasTrailingComma } = nodes;
    return { start, end: node.end - 1, items, hasTrailingComma, isObject };
  }

  wrap(node: TS.Node, before: string, after: string): void {
    this.insert(this.rangeOf(node).start, before);
    this.insert(node.end, after);
  }

  /** A string literal, in the quotes that the file uses. */
  quote(text: string): string {
    const literal = JSON.stringify(text);
    const [first] = nodesIn(this.file, ts.isStringLiteral);
    const isSingle = first && this.textOf(first).startsWith("'") && !/['"]/.test(text);
    return isSingle ? `'${literal.slice(1, -1)}'` : literal;
  }

  /** An object with each entry on a line. */
  block(...entries: string[]): string {
    const lines = `\n${entries.join(",\n")}${this.isJson ? "" : this.lastComma}`;
    return `{${lines.replaceAll("\n", "\n\t")}\n}`;
  }

  entry(key: string, code: string): string {
    return `${this.isJson || !/^[a-z]\w*$/i.test(key) ? this.quote(key) : key}: ${code}`;
  }
}

export function nodesIn<Kind extends TS.Node>(
  root: TS.Node,
  isKind: (node: TS.Node) => node is Kind,
): Kind[] {
  const found: Kind[] = [];
  for (const stack = [root]; stack.length > 0;) {
    const node = stack.pop()!;
    if (isKind(node)) found.push(node);
    const children: TS.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) stack.push(child);
  }
  return found;
}

/** The parser sets none in JSON. */
function setParents<Kind extends TS.Node>(parent: Kind): Kind {
  ts.forEachChild(parent, (child) => void setParents(Object.assign(child, { parent })));
  return parent;
}

export function jsonValueOf(text: string): unknown {
  return ts.convertToObject(ts.parseJsonText("", text), []);
}

export function jsonProblemOf(text: string): Problem | undefined {
  return problemOf(ts.parseJsonText("", text), true);
}

/** Tools read a JSON file that is empty, or has only comments, as an empty object. */
function withValue(text: string): string {
  if (ts.parseJsonText("", text).statements.length > 0) return text;
  const layout = new Layout(text);
  layout.addLines("{}");
  return layout.toString();
}

function problemOf(file: TS.SourceFile, isJson: boolean): Problem | undefined {
  // The parser's complaints have no typings.
  const found = [...(file as unknown as { parseDiagnostics: TS.Diagnostic[] }).parseDiagnostics];
  if (isJson) ts.convertToObject(file as TS.JsonSourceFile, found);
  const first = found.find(({ code }) => code !== WANTS_DOUBLE_QUOTES);
  if (!first) return undefined;
  const { code, start = 0, messageText } = first;
  return { code, start, end: start, message: ts.flattenDiagnosticMessageText(messageText, " ") };
}
