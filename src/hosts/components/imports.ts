import type TS from "typescript";
import { scriptsOf } from "../../../transformer/project/component-scripts.js";
import { loadParser } from "../../../transformer/project/load-parser.js";
import { sourceOf } from "../../../transformer/project/scan-component.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import { REQUIRED } from "../../../transformer/syntax/required.js";
import { parse } from "../../../transformer/syntax/scan.js";
import { walkNodes } from "../../../transformer/syntax/walk.js";

/** A module that imports what a component does. Undefined where the scan can read the file itself. */
export function importsOnly(text: string, path: string, isClient: boolean): string | undefined {
  const scripts = scriptsOf(text, path);
  if (!scripts.some((script) => scanSource(sourceOf(text, path, script)))) return undefined;
  const imports = scripts
    .filter(({ isFrontmatter }) => !(isFrontmatter && isClient))
    .flatMap((script) => specifiersIn(sourceOf(text, path, script)))
    .filter((specifier) => specifier !== REQUIRED)
    .map((specifier) => `import ${JSON.stringify(specifier)};\n`);
  return `${imports.join("")}export default {};\n`;
}

function specifiersIn({ text, fileName }: { text: string; fileName: string }): string[] {
  const ts = loadParser();
  const { ImportKeyword, StringLiteral } = ts.SyntaxKind;
  const found: string[] = [];
  for (const node of walkNodes(ts, parse(ts, text, fileName))) {
    const { moduleSpecifier, importClause, isTypeOnly } = node as Partial<
      Pick<TS.ImportDeclaration, "importClause"> &
        Pick<TS.ExportDeclaration, "moduleSpecifier" | "isTypeOnly">
    >;
    if (isTypeOnly || importClause?.isTypeOnly) continue;
    const specifier =
      ts.isCallExpression(node) && node.expression.kind === ImportKeyword
        ? node.arguments[0]
        : moduleSpecifier;
    if (specifier?.kind === StringLiteral) found.push((specifier as TS.StringLiteral).text);
  }
  return found;
}
