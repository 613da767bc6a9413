// Next.js takes a file that it cannot parse for one with no config, and says nothing
// (build/analysis/parse-module.js, Next.js 16.5). A proxy would lose its matcher that way, so a
// decorated file may not export what Next.js reads from disk.
import type ts from "typescript";
import { FndecoError } from "../../../transformer/text/error.js";
import { startOf, type Parser } from "../../../transformer/syntax/parser.js";
import { loadParser } from "../../../transformer/project/load-parser.js";
import { scanSource } from "../../../transformer/project/scan-source.js";

/** TypeScript's "Decorators are not valid here". */
const NOT_VALID_HERE = 1206;

type Export = ts.VariableDeclaration | ts.FunctionDeclaration | ts.ExportSpecifier;

/** Throws where a file has decorated functions and exports one of `names`. */
export function refuseLostConfig(path: string, text: string, names: readonly string[]): void {
  const sourceFile = scanSource({ text, fileName: path })?.sourceFile;
  if (!sourceFile) return;
  const ts = loadParser();
  const lost = sourceFile.statements
    .flatMap((statement) => exportsOf(ts, statement))
    .filter((each) => !isApiConfig(ts, each))
    .flatMap(({ name }) =>
      name && ts.isIdentifier(name) && names.includes(name.text) ? [name] : [],
    );
  if (lost.length === 0) return;

  const list = lost.map((name) => `"${name.text}"`).join(" and ");
  const message =
    `Next.js would ignore the export ${list}: it parses this file on disk to find it, and cannot ` +
    "parse a decorated function. Keep the export here, move the decorated functions to another " +
    'file, and import or re-export them, as in: export { GET } from "./handlers";';
  const start = startOf(ts, lost[0], sourceFile);
  throw new FndecoError(path, text, { code: NOT_VALID_HERE, message, start, end: lost[0].end });
}

function exportsOf(ts: Parser, statement: ts.Statement): readonly Export[] {
  const { DefaultKeyword, ExportDeclaration, ExportKeyword, NamedExports } = ts.SyntaxKind;
  if (statement.kind === ExportDeclaration) {
    const { exportClause } = statement as ts.ExportDeclaration;
    return exportClause?.kind === NamedExports ? exportClause.elements : [];
  }
  if (!ts.isVariableStatement(statement) && !ts.isFunctionDeclaration(statement)) return [];
  const keywords = statement.modifiers?.map(({ kind }) => kind) ?? [];
  if (!keywords.includes(ExportKeyword) || keywords.includes(DefaultKeyword)) return [];
  return ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
}

/** `config = { api: … }`, which an API route reads from its compiled module. */
function isApiConfig(ts: Parser, node: Export): boolean {
  let value = ts.isVariableDeclaration(node) ? node.initializer : undefined;
  while (value && (ts.isAsExpression(value) || ts.isSatisfiesExpression(value))) {
    value = value.expression;
  }
  if (!value || !ts.isObjectLiteralExpression(value)) return false;
  return value.properties.every(({ name }) => name && ts.isIdentifier(name) && name.text === "api");
}
