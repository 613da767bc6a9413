// Turns `@a @b(1) export function f() {}` into `export const f = a(b(1)(function f() {}));`.
// The decorators' expressions and the function stay in place, and only the gaps between them are
// written anew. So the body keeps its lines, and a function inside either is ejected on its own.
import { commentsAbove, isDocumentation, type Comment } from "../../transformer/syntax/comments.js";
import type { DecoratedFunction } from "../../transformer/syntax/model.js";
import { isJavaScript } from "../../transformer/text/file-kind.js";
import type { Range } from "../../transformer/text/range.js";
import { removeWithSpace } from "../../transformer/views/form-edits.js";
import { ts } from "../setup/edit/source.js";
import { commentsIn, type Writer } from "./writer.js";
import { annotationOf, needsAnnotation } from "./written-types.js";

export interface Binding {
  keyword: "const" | "let";
  /** If nothing can read it, the call is a statement of its own. */
  isRead: boolean;
  /** Whether the function expression has the name too. */
  keepsName: boolean;
}

const PURE = /^\/\*\s*[@#]__PURE__\s*\*\/$/;
const TYPE_TAG = /@(?:param|arg(?:ument)?|returns?|this|type|satisfies)\s*\{|@template\b/;

export function writeStatement(
  writer: Writer,
  decorated: DecoratedFunction,
  binding: Binding,
): void {
  const { text, edits } = writer;
  const { start, end, decorators, declarations, implementation, constant, name } = decorated;
  const value = constant?.value ?? { start: implementation.keywordStart, end };
  const kept = [...decorators.map(({ expression }) => expression), value];
  const gaps = gapsBefore(start, kept);
  const type = typeOfValue(writer, decorated);

  const leading = commentsAbove(text, declarations[0].fullStart).filter(
    (each) => each.end <= start,
  );
  const between = gapsBefore(start, [...kept, ...type.copied]).flatMap((gap) =>
    commentsIn(text, gap),
  );
  const pure = [...leading, ...between].filter((each) => PURE.test(each.text));
  // In JavaScript these type the function, and above the constant they would type nothing.
  const typing = [...leading, ...between].filter(
    (each) =>
      isJavaScript(writer.file.fileName) && isDocumentation(each) && TYPE_TAG.test(each.text),
  );
  const isMoved = (comment: Comment): boolean => pure.includes(comment) || typing.includes(comment);
  for (const comment of leading.filter(isMoved)) removeWithSpace(edits, comment);

  const above = writer.above(
    start,
    between.filter((each) => !isMoved(each)),
  );
  const newLine = writer.newLine(start);
  const beforeValue =
    typing.map((each) => newLine + each.text).join("") + (typing[0] ? newLine : "");
  gaps.forEach((gap, index) => {
    const [previous, next] = [decorators[index - 1], decorators.at(index)];
    const lead = previous
      ? previous.needsParentheses
        ? ")("
        : "("
      : above + headOf(writer, decorated, binding);
    const opening = next
      ? (pure[0] ? `${pure[0].text} ` : "") + (next.needsParentheses ? "(" : "")
      : beforeValue + type.before;
    writer.replace(gap, lead + opening);
  });

  if (!constant && name && !binding.keepsName)
    edits.remove(implementation.name.start, implementation.name.end);
  edits.appendLeft(value.end, type.after + ")".repeat(decorators.length));
  const isEnded = value.end < end;
  if (decorated.exported === "default" && name) {
    const parting = writer.startsLine(start) ? writer.semicolon + newLine : "; ";
    edits.appendLeft(end, `${parting}export default ${name}`);
  }
  if (!isEnded) edits.appendLeft(end, writer.terminatorAt(end));
}

/** What lies between `start` and each of the ranges, which do not overlap. */
function gapsBefore(start: number, ranges: Range[]): Range[] {
  const sorted = ranges.toSorted((a, b) => a.start - b.start);
  return sorted.map((each, index) => ({ start: sorted[index - 1]?.end ?? start, end: each.start }));
}

function headOf(
  writer: Writer,
  decorated: DecoratedFunction,
  { keyword, isRead }: Binding,
): string {
  const { name, exported, decorators } = decorated;
  if (name === undefined) return "export default ";
  const [{ needsParentheses, expression }] = decorators;
  if (!isRead && !needsParentheses && !writer.continuesStatement(expression.start)) return "";
  const isAnnotated = needsAnnotation(decorated) && !isJavaScript(writer.file.fileName);
  const annotation = isAnnotated ? `: ${annotationOf(writer.file, decorated)}` : "";
  const isExported = exported === "named" || exported === "namespace";
  return `${isExported ? "export " : ""}${keyword} ${name}${annotation} = `;
}

/** The text around the function that gives it its declared type, and the ranges that this repeats. */
function typeOfValue(
  writer: Writer,
  decorated: DecoratedFunction,
): { before: string; after: string; copied: Range[] } {
  const { constant, declarations, implementation, start } = decorated;
  const { text } = writer;
  if (constant?.annotation && ts.isVariableStatement(implementation.node)) {
    const [{ type, initializer }] = implementation.node.declarationList.declarations;
    const written = type!.getText(writer.file);
    const [before, closing] = ts.isArrowFunction(initializer!) ? ["(", ")"] : ["", ""];
    const copied = [{ start: type!.getStart(writer.file), end: type!.end }];
    // `as` alone would let a function through that does not fit.
    return { before, after: `${closing} satisfies ${written} as ${written}`, copied };
  }

  const signatures = declarations.slice(0, -1);
  if (signatures.length === 0) return { before: "", after: "", copied: [] };
  const copied: Range[] = [];
  const lines = signatures.flatMap(({ name, end }, index) => {
    // The first one's comments stay above the statement.
    const from = index === 0 ? name.end : signatures[index - 1].end;
    copied.push({ start: from, end });
    const comments = commentsIn(text, { start: from, end: name.end }).map((each) => each.text);
    return [...comments, text.slice(name.end, end).trim()];
  });
  const { step } = writer;
  // A line break inside a template type is a part of its value.
  const indented = lines.map((line) =>
    line.includes("`") && !line.startsWith("/") ? line : line.replace(/[\r\n](?=.)/g, `$&${step}`),
  );
  const members = indented.map((line) => writer.newLine(start) + step + line).join("");
  return { before: "", after: ` as {${members}${writer.newLine(start)}}`, copied };
}
