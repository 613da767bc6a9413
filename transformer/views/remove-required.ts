import type MagicString from "magic-string";
import type { RequiredLoads } from "../syntax/required.js";
import { isDeclarationFile } from "../text/file-kind.js";

/** Takes `import "fndeco/required";` out of a file's text. Every line keeps its number. */
export function removeRequired(loads: RequiredLoads, fileName: string, edits: MagicString): void {
  // In CommonJS, `export {}` would make a bundler ignore `module.exports`.
  const needsMark = loads.makeItModule && !/\.c[jt]s$/i.test(fileName);
  // The semicolon keeps the neighbours apart, and a string after it from becoming a directive.
  // Declarations allow no empty statement.
  const standIn = needsMark ? "export {};" : isDeclarationFile(fileName) ? "" : ";";
  for (const { start, end } of loads.statements) {
    const lineEnds = edits.original.slice(start, end).replace(/[^\r\n]/g, "");
    edits.update(start, end, standIn + lineEnds);
  }
}
