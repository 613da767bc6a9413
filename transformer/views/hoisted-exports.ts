// Astro moves a frontmatter's exports to the top of the module, and the rest into the function that
// renders. So whatever we generate for an export has to be exported too, or it is out of reach.
import MagicString from "magic-string";
import type ts from "typescript";
import type { Scan } from "../syntax/model.js";
import { startOf, type Parser } from "../syntax/parser.js";
import { parse } from "../syntax/scan.js";
import { accessorName, innerName, stateName } from "./names.js";

/** `code` is the declaration form of `scan`. Only lines that map to no source change. */
export function exportForHoisting(ts: Parser, scan: Scan, code: string): string {
  const { functions, marker, sourceFile } = scan;
  const exports = sourceFile.statements.filter((statement) =>
    (statement as ts.FunctionDeclaration).modifiers?.some(
      ({ kind }) => kind === ts.SyntaxKind.ExportKeyword,
    ),
  );
  const hoisted = functions.filter(({ implementation: { start } }) =>
    exports.some(({ pos, end }) => pos <= start && start < end),
  );
  if (hoisted.length === 0) return code;
  const constants = hoisted
    .filter(({ siblings }) => siblings === sourceFile.statements)
    .flatMap(({ name = "default" }) =>
      [stateName, accessorName, innerName].map((nameOf) => nameOf(name, marker)),
    );

  const output = parse(ts, code, sourceFile.fileName);
  const edits = new MagicString(code);
  for (const statement of output.statements) {
    const name =
      ts.isVariableStatement(statement) && statement.declarationList.declarations[0].name;
    const isHelper = ts.isFunctionDeclaration(statement) && statement.name?.text.includes(marker);
    if (isHelper || (name && ts.isIdentifier(name) && constants.includes(name.text))) {
      edits.appendRight(startOf(ts, statement, output), "export ");
    }
  }
  return edits.toString();
}
