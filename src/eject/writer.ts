// Edits a script in the layout that it has.
import MagicString from "magic-string";
import type TS from "typescript";
import type { Comment } from "../../transformer/syntax/comments.js";
import { tokenStart } from "../../transformer/syntax/parser.js";
import { walkNodes } from "../../transformer/syntax/walk.js";
import type { Range } from "../../transformer/text/range.js";
import { indentationOf, lineEndOf } from "../setup/edit/layout.js";
import { ts } from "../setup/edit/source.js";

const STRING_OR_COMMENT = /"[^"]*"|'[^']*'|\/\/.*|\/\*[^]*?\*\//g;

/** The comments of a range that holds no template, regular expression or escape. */
export function commentsIn(text: string, { start, end }: Range): Comment[] {
  return [...text.slice(start, end).matchAll(STRING_OR_COMMENT)]
    .filter(([found]) => found.startsWith("/"))
    .map(({ 0: found, index }) => ({
      text: found,
      start: start + index,
      end: start + index + found.length,
    }));
}

export class Writer {
  readonly edits: MagicString;
  readonly file: TS.SourceFile;
  readonly text: string;
  /** Empty in a file that does without. */
  readonly semicolon: string;
  /** One level of indentation. */
  readonly step: string;
  readonly #lineEnd: string;

  constructor(file: TS.SourceFile) {
    const { text } = file;
    this.edits = new MagicString(text);
    this.file = file;
    this.text = text;
    const model = firstSimpleStatementOf(file);
    this.semicolon = !model || text[model.end - 1] === ";" ? ";" : "";
    this.#lineEnd = lineEndOf(text);
    this.step = indentationOf(text) ?? "  ";
  }

  replace({ start, end }: Range, code: string): void {
    if (start === end) this.edits.appendLeft(start, code);
    else this.edits.update(start, end, code);
  }

  startsLine(offset: number): boolean {
    return this.#lineBefore(offset).trim() === "";
  }

  /** A line break, and the indentation of the line at `offset`. */
  newLine(offset: number): string {
    return this.#lineEnd + /^[ \t]*/.exec(this.#lineBefore(offset))![0];
  }

  /** Text that puts the comments before the statement at `offset`. */
  above(offset: number, comments: Comment[]): string {
    const isInline = ({ text }: Comment): boolean =>
      !this.startsLine(offset) && text.startsWith("/*");
    return comments
      .map((each) => each.text + (isInline(each) ? " " : this.newLine(offset)))
      .join("");
  }

  /** Whether the token at `offset` would be read as a part of a call on the line above. */
  continuesStatement(offset: number): boolean {
    return /^(?:[([`+\-/<*]|in\b|instanceof\b)/.test(this.text.slice(offset, offset + 12));
  }

  /** What ends a statement that now ends in a call, at `end`. */
  terminatorAt(end: number): string {
    const next = tokenStart(ts, this.text, end);
    const isOnLine = !/[\r\n]/.test(this.text.slice(end, next));
    const token = this.text[next] ?? "}";
    if (token === ";") return "";
    return (isOnLine && token !== "}") || this.continuesStatement(next) ? ";" : this.semicolon;
  }

  #lineBefore(offset: number): string {
    let start = offset;
    while (start > 0 && !"\r\n".includes(this.text[start - 1])) start--;
    return this.text.slice(start, offset);
  }
}

function firstSimpleStatementOf(file: TS.SourceFile): TS.Node | undefined {
  const { ImportDeclaration, VariableStatement, ExpressionStatement, ReturnStatement } =
    ts.SyntaxKind;
  const kinds = [ImportDeclaration, VariableStatement, ExpressionStatement, ReturnStatement];
  for (const node of walkNodes(ts, file)) if (kinds.includes(node.kind)) return node;
  return undefined;
}
