// Astro moves a frontmatter's exports to the top of the module, and the rest into the function that
// renders. So whatever we generate for an export has to be exported too, or it is out of reach.
import MagicString from "magic-string";
import type ts from "typescript";
import type { DecoratedFunction, InlineFunction, Scan } from "../syntax/model.js";
import { startOf, type Parser } from "../syntax/parser.js";
import { parse } from "../syntax/scan.js";
import { accessorName, checkName, innerName, stateName } from "./names.js";

/** `code` is the declaration form of `scan`. Only lines that map to no source change. */
export function exportForHoisting(ts: Parser, scan: Scan, code: string): string {
  const { functions, inline, marker, sourceFile } = scan;
  const exports = sourceFile.statements.filter((statement) =>
    (statement as ts.FunctionDeclaration).modifiers?.some(
      ({ kind }) => kind === ts.SyntaxKind.ExportKeyword,
    ),
  );
  const isHoisted = ({ implementation }: DecoratedFunction): boolean =>
    exports.includes(implementation.node);
  const isInExport = ({ start, scope }: InlineFunction): boolean =>
    !scope && exports.some(({ pos, end }) => pos <= start && start < end);
  if (!functions.some(isHoisted) && !inline.some(isInExport)) return code;
  const staying = functions
    .filter((each) => each.isTopLevel && !isHoisted(each))
    .flatMap(({ name = "default" }) =>
      [stateName, accessorName, checkName, innerName].map((nameOf) => nameOf(name, marker)),
    );

  const output = parse(ts, code, sourceFile.fileName);
  const edits = new MagicString(code);
  for (const statement of output.statements) {
    const name = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations[0].name
      : ts.isFunctionDeclaration(statement) && statement.name;
    const text = name && ts.isIdentifier(name) ? name.text : "";
    if (text.includes(marker) && !staying.includes(text)) {
      edits.appendRight(startOf(ts, statement, output), "export ");
    }
  }
  return edits.toString();
}
