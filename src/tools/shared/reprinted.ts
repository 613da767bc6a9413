// A refactoring that moves code prints it from the view. This puts back what the user wrote, for
// each decorated function that was printed unchanged.
import type ts from "typescript";
import { commentsAbove } from "../../../transformer/syntax/comments.js";
import {
  insertion,
  MappedText,
  replacement,
  type Edit,
} from "../../../transformer/text/mapped-text.js";
import type { ViewedFunction } from "../../../transformer/views/landmarks.js";
import { parse } from "../../../transformer/syntax/scan.js";
import { walkNodes } from "../../../transformer/syntax/walk.js";
import type { TypesView } from "../../../transformer/views/types-view.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";

/** A function that an action removes from its place. */
export interface Removed {
  view: TypesView;
  viewed: ViewedFunction;
}

export function restoreReprinted(
  ts: TypeScript,
  printed: string,
  fileName: string,
  removed: readonly Removed[],
): string {
  if (removed.length === 0 || !printed.trim()) return printed;
  const file = parse(ts, printed, fileName);
  const wanted = removed.map((each) => {
    const { start, end } = each.viewed;
    const inView = parse(
      ts,
      each.view.mapped.text.slice(start, end),
      each.view.scan.sourceFile.fileName,
    );
    return { ...each, shapes: inView.statements.map((statement) => shapeOf(ts, statement)) };
  });

  const edits: Edit[] = [];
  const visit = (node: ts.Node): void => {
    const { statements } = node as { statements?: readonly ts.Statement[] };
    if (!statements) return void node.forEachChild(visit);
    const printedShapes = statements.map((statement) => shapeOf(ts, statement));
    for (let index = 0; index < statements.length; index++) {
      const match = wanted.find(({ shapes }) =>
        shapes.every((shape, at) => shape === printedShapes[index + at]),
      );
      if (!match) {
        visit(statements[index]);
        continue;
      }
      const first = statements[index];
      index += match.shapes.length - 1;
      const [comment] = commentsAbove(printed, first.pos);
      const range = { start: comment?.start ?? first.getStart(file), end: statements[index].end };
      const text = writtenText(match, comment !== undefined, isExported(ts, first));
      edits.push(replacement(range, text));
    }
  };
  visit(file);
  return new MappedText(printed, edits).text;
}

function writtenText(
  { view, viewed: { source } }: Removed,
  withComments: boolean,
  mustExport: boolean,
): string {
  const { text } = view.scan.sourceFile;
  const [comment] = withComments ? commentsAbove(text, source.declarations[0].fullStart) : [];
  const start = comment?.start ?? source.start;
  const unexported = mustExport && source.exported === "no" ? source.declarations : [];
  const edits = unexported.map(({ keywordStart }) => insertion(keywordStart - start, "export "));
  return new MappedText(text.slice(start, source.end), edits).text;
}

function isExported(ts: TypeScript, statement: ts.Statement): boolean {
  return ts.isVariableStatement(statement) && statement.modifiers !== undefined;
}

/** Equal for statements that differ only in layout, comments, quotes and a leading `export`. */
function shapeOf(ts: TypeScript, statement: ts.Statement): string {
  const tokens: unknown[] = [];
  const root = ts.isVariableStatement(statement) ? statement.declarationList : statement;
  for (const node of walkNodes(ts, root)) {
    const { text, operator } = node as { text?: string; operator?: number };
    tokens.push(node.kind, ts.isJsxText(node) ? text?.replace(/\s+/g, "") : text, operator);
  }
  return JSON.stringify(tokens);
}
