import { requiredLoadsIn } from "../../transformer/syntax/required.js";
import type { Range } from "../../transformer/text/range.js";
import { ts } from "../setup/edit/source.js";
import { commentsIn, type Writer } from "./writer.js";

/** Takes out `import "fndeco/required";` with its line, where a host only blanks it. */
export function removeRequired(writer: Writer, isComponent: boolean): void {
  const { file, text } = writer;
  const loads = requiredLoadsIn(ts, file);
  // In CommonJS, `export {}` would make a bundler ignore `module.exports`.
  const needsMark = loads.makeItModule && !isComponent && !/\.c[jt]s$/i.test(file.fileName);
  for (const load of loads.statements) {
    const standIn = needsMark
      ? `export {}${writer.terminatorAt(load.end)}`
      : separatorFor(writer, load);
    const kept = writer.above(load.start, commentsIn(text, load)) + standIn;
    writer.replace(kept ? load : withOwnLine(text, load), kept);
  }
}

/** A semicolon where the neighbours would join, or the one below would become a directive. */
function separatorFor(writer: Writer, load: Range): string {
  const { file, text } = writer;
  const index = file.statements.findIndex(({ end }) => end === load.end);
  const next = file.statements[index + 1]?.getStart(file) ?? text.length;
  const isOpen = index > 0 && text[file.statements[index - 1].end - 1] !== ";";
  return /["']/.test(text[next] ?? "") || (isOpen && writer.continuesStatement(next)) ? ";" : "";
}

/** With its line if it is alone there, and with an empty line below that would then part nothing. */
function withOwnLine(text: string, { start, end }: Range): Range {
  const indent = /(?<=^|[\r\n])[ \t]*$/.exec(text.slice(0, start));
  const rest = /^([ \t]*(?:\r\n?|\n|$))(\r\n?|\n)?/.exec(text.slice(end));
  if (!indent || !rest) return { start, end };
  const startsParagraph = /(?:^|^\r?\n|\n\r?\n|\r\r)$/.test(text.slice(0, indent.index));
  return { start: indent.index, end: end + rest[startsParagraph ? 0 : 1].length };
}
