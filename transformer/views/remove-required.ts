import type MagicString from "magic-string";
import type ts from "typescript";
import { startOf, type Parser } from "../syntax/parser.js";
import { isModuleOnlyByRequired, loadsRequired } from "../syntax/required.js";

/** Takes `import "fndeco/required";` out of a file's text. Every line keeps its number. */
export function removeRequired(ts: Parser, sourceFile: ts.SourceFile, edits: MagicString): void {
  const { statements, fileName, isDeclarationFile } = sourceFile;
  const found = statements.filter((statement) => loadsRequired(ts, statement));
  if (found.length === 0) return;
  // In CommonJS, `export {}` would make a bundler ignore `module.exports`.
  const needsMark = !/\.c[jt]s$/i.test(fileName) && isModuleOnlyByRequired(ts, statements);
  // The semicolon keeps the neighbours apart, and a string after it from becoming a directive.
  // Declarations allow no empty statement.
  const standIn = needsMark ? "export {};" : isDeclarationFile ? "" : ";";
  for (const statement of found) {
    const start = startOf(ts, statement, sourceFile);
    const lineEnds = edits.original.slice(start, statement.end).replace(/[^\r\n]/g, "");
    edits.update(start, statement.end, standIn + lineEnds);
  }
}
