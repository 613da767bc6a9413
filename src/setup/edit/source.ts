// A config in JavaScript, TypeScript or JSON. TypeScript's parser gives one tree for all three.
import type TS from "typescript";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import { findTooDeep, isStackOverflow } from "../../../transformer/syntax/depth.js";
import { resetParser, syntaxErrorsOf } from "../../../transformer/syntax/parser.js";
import { refuse } from "../../../transformer/syntax/refusals.js";
import { walkNodes } from "../../../transformer/syntax/walk.js";
import type { Problem } from "../../../transformer/text/error.js";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import type { Range } from "../../../transformer/text/range.js";
import { CannotEdit } from "../need.js";
import { findTooDeepIn, TOO_DEEP } from "./depth.js";
import { Layout, type List } from "./layout.js";

export const ts = loadTypeScript();

/** TypeScript's complaint about single quotes or none, which JSON5 and JSON-like YAML allow. */
const WANTS_DOUBLE_QUOTES = 1327;

type Bracketed = TS.ArrayLiteralExpression | TS.ObjectLiteralExpression | TS.CallExpression;

export class Source extends Layout {
  readonly file: TS.SourceFile;
  readonly isJson: boolean;

  constructor(name: string, text: string) {
    const isJson = !SOURCE_FILE.test(name);
    const tooDeepAt = findTooDeepIn(text);
    if (tooDeepAt !== undefined) throw CannotEdit.at(text, tooDeepAt, TOO_DEEP);
    super(isJson ? withValue(text) : text);
    this.isJson = isJson;
    try {
      this.file = isJson
        ? setParents(ts.parseJsonText(name, this.text))
        : ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      resetParser(ts);
      throw new CannotEdit(TOO_DEEP);
    }
    // A chain of calls or conditions nests without brackets.
    const deepest = findTooDeep(ts, [this.file]);
    if (deepest) throw this.refusal(deepest.start, TOO_DEEP);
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
  return [...walkNodes(ts, root)].filter(isKind);
}

/** `parseJsonText` of TypeScript 6.0 has no option to set parent pointers. */
function setParents<Kind extends TS.Node>(parent: Kind): Kind {
  ts.forEachChild(parent, (child) => void setParents(Object.assign(child, { parent })));
  return parent;
}

/** As much of it as can be read. */
export function jsonValueOf(text: string): unknown {
  if (findTooDeepIn(text) !== undefined) return undefined;
  return ts.convertToObject(ts.parseJsonText("", text), []);
}

export function jsonProblemOf(text: string): Problem | undefined {
  const start = findTooDeepIn(text);
  if (start !== undefined)
    return { ...refuse("tooDeep", { start, end: start }), message: "This is nested too deeply." };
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
  const found = [...syntaxErrorsOf(file)];
  if (isJson) ts.convertToObject(file as TS.JsonSourceFile, found);
  const first = found.find(({ code }) => code !== WANTS_DOUBLE_QUOTES);
  if (!first) return undefined;
  const { code, start = 0, messageText } = first;
  return { code, start, end: start, message: ts.flattenDiagnosticMessageText(messageText, " ") };
}
