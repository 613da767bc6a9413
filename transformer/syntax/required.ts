// Finds `import "fndeco/required";`, which throws unless a host has removed it.
import type ts from "typescript";
import type { Range } from "../text/range.js";
import { rangeOf, type Parser } from "./parser.js";
import { mayHaveDecorators } from "./at-sign.js";

export const REQUIRED = "fndeco/required";

/** Where a file loads the module. */
export interface RequiredLoads {
  statements: Range[];
  /** Whether the file would turn from a module into a script without them. */
  makeItModule: boolean;
}

/** False only where `transform` would certainly return `null`. Never loads the parser. */
export function mayNeedTransform(text: string): boolean {
  return text.includes(REQUIRED) || mayHaveDecorators(text);
}

export function requiredLoadsIn(ts: Parser, sourceFile: ts.SourceFile): RequiredLoads {
  const statements = sourceFile.statements
    .filter((each) => loadsRequired(ts, each))
    .map((each) => rangeOf(ts, each, sourceFile));
  return { statements, makeItModule: isModuleOnlyByRequired(ts, sourceFile.statements) };
}

/** Whether a statement is the import, or the bare `require` that CommonJS has in its place. */
export function loadsRequired(ts: Parser, statement: ts.Statement): boolean {
  const specifier = loadedForEffect(ts, statement);
  return (
    specifier?.kind === ts.SyntaxKind.StringLiteral &&
    (specifier as ts.StringLiteral).text === REQUIRED
  );
}

function loadedForEffect(ts: Parser, statement: ts.Statement): ts.Expression | undefined {
  if (statement.kind === ts.SyntaxKind.ImportDeclaration) {
    const { importClause, moduleSpecifier } = statement as ts.ImportDeclaration;
    return importClause ? undefined : moduleSpecifier;
  }
  if (!ts.isExpressionStatement(statement) || !ts.isCallExpression(statement.expression)) {
    return undefined;
  }
  const { expression: callee, arguments: given } = statement.expression;
  const isRequire = ts.isIdentifier(callee) && callee.text === "require" && given.length === 1;
  return isRequire ? given[0] : undefined;
}

/** Whether a file would turn from a module into a script if it lost the import. */
export function isModuleOnlyByRequired(ts: Parser, statements: readonly ts.Statement[]): boolean {
  const { ExportAssignment, ExportDeclaration, ExportKeyword, ImportDeclaration } = ts.SyntaxKind;
  const marks = statements.filter(
    (statement) =>
      [ImportDeclaration, ExportDeclaration, ExportAssignment].includes(statement.kind) ||
      (statement as ts.FunctionDeclaration).modifiers?.some(({ kind }) => kind === ExportKeyword),
  );
  return marks.length > 0 && marks.every((statement) => loadsRequired(ts, statement));
}
