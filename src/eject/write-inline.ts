import type { InlineFunction } from "../../transformer/syntax/model.js";
import { writeCalls } from "../../transformer/views/inline-calls.js";
import type { Writer } from "./writer.js";

const SPACE_BEFORE_CODE = /\s+(?![\s/])/y;

/** The calls as a host writes them, but on one line: here no line needs to keep its number. */
export function writeInline(writer: Writer, inline: InlineFunction): void {
  const { edits, text } = writer;
  const { decorators, front, kind } = inline;
  for (const { end } of decorators) {
    SPACE_BEFORE_CODE.lastIndex = end;
    if (SPACE_BEFORE_CODE.test(text)) edits.remove(end, SPACE_BEFORE_CODE.lastIndex);
  }
  // `function (`, as formatters have it.
  if (kind === "method" && /\S/.test(text[front!.end])) edits.prependRight(front!.end, " ");
  const needsSemicolon = inline.needsSemicolon && writer.terminatorAt(inline.end) !== "";
  writeCalls(edits, { ...inline, needsSemicolon });
}
