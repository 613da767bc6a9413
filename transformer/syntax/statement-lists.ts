// The parser's lists of statements, as the search for a name's uses takes them.
import type ts from "typescript";
import { functionValueOf } from "./function-reader.js";
import type { DecoratedFunction } from "./model.js";
import { append, reactWrappersOf, type DecoratedList } from "./name-uses.js";
import { startOf, type Parser } from "./parser.js";
import { referencesIn } from "./references.js";

type Statements = readonly ts.Statement[];

export function decoratedListsOf(
  ts: Parser,
  sourceFile: ts.SourceFile,
  functions: readonly DecoratedFunction[],
): DecoratedList[] {
  const lists = new Map<Statements, DecoratedFunction[]>();
  for (const each of functions) append(lists, each.siblings, each);
  return Array.from(lists, ([statements, decorated]) => [
    {
      start: scopeStartOf(ts, sourceFile, statements),
      reactWrappers: statements === sourceFile.statements ? reactWrappersIn(ts, statements) : [],
      statements: statements.map((each) => ({
        fullStart: each.pos,
        functionName: plainFunctionName(ts, each),
        references: (isWanted) => referencesIn(ts, sourceFile, each, isWanted),
      })),
    },
    decorated,
  ]);
}

function plainFunctionName(ts: Parser, statement: ts.Statement): string | undefined {
  if (ts.isFunctionDeclaration(statement)) return statement.name?.text ?? "default";
  if (!ts.isVariableStatement(statement)) return undefined;
  const [only, second] = statement.declarationList.declarations;
  const value = functionValueOf(ts, only?.initializer);
  // Its decorators run, and may call it.
  if (second || !value || (value.modifiers as readonly ts.Node[] | undefined)?.some(ts.isDecorator))
    return undefined;
  return ts.isIdentifier(only.name) ? only.name.text : undefined;
}

/** The place in a list, after directives and imports, that runs first. */
export function scopeStartOf(
  ts: Parser,
  sourceFile: ts.SourceFile,
  statements: Statements,
): number {
  const { ImportDeclaration, StringLiteral } = ts.SyntaxKind;
  const first = statements.find(
    (each) =>
      each.kind !== ImportDeclaration &&
      !(ts.isExpressionStatement(each) && each.expression.kind === StringLiteral),
  )!;
  // A shebang and pragmas must stay at the top of the file.
  return first.pos || startOf(ts, first, sourceFile);
}

function reactWrappersIn(ts: Parser, statements: Statements): string[] {
  return statements.flatMap((statement) => {
    if (statement.kind !== ts.SyntaxKind.ImportDeclaration) return [];
    const { moduleSpecifier, importClause } = statement as ts.ImportDeclaration;
    if ((moduleSpecifier as ts.StringLiteral).text !== "react" || !importClause) return [];
    const { name, elements = [] } = (importClause.namedBindings ?? {}) as Partial<
      Pick<ts.NamespaceImport, "name"> & Pick<ts.NamedImports, "elements">
    >;
    return reactWrappersOf(
      [importClause.name, name].flatMap((whole) => whole?.text ?? []),
      elements.map((each) => [(each.propertyName ?? each.name).text, each.name.text]),
    );
  });
}
