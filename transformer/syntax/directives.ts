// Some directives make a framework register a function under an ID and call it by that ID. What it
// registers is the function that holds the directive, so those calls pass by every decorator.
import type ts from "typescript";
import { functionValueOf, withoutTypeSyntax } from "./function-reader.js";
import type { Decorated, DecoratedFunction, InlineFunction } from "./model.js";
import type { Parser } from "./parser.js";
import { refusalForDirective, refuse, type Refusal, type RefusalKind } from "./refusals.js";

/** The functions of a file whose decorators a directive would bypass. */
export function directiveRefusals(
  ts: Parser,
  sourceFile: ts.SourceFile,
  functions: readonly DecoratedFunction[],
  inline: readonly InlineFunction[],
): Refusal[] {
  // Under a file's "use server" the endpoint is the exported value, with its decorators.
  const ofFile = refusalsIn(ts, sourceFile.statements).find((kind) => kind !== "useServer");
  const exports = ofFile ? exportingStatements(ts, sourceFile) : [];
  const refusalOf = (
    each: Decorated,
    body: ts.Node | undefined,
    isTopLevel: boolean,
  ): Refusal[] => {
    const own = body && ts.isBlock(body) ? refusalsIn(ts, body.statements).at(0) : undefined;
    const isExported =
      isTopLevel && exports.some(({ pos, end }) => pos < each.end && each.end <= end);
    const kind = own ?? (isExported ? ofFile : undefined);
    return kind ? [refuse(kind, each.decorators[0])] : [];
  };
  return [
    ...functions.flatMap((each) => refusalOf(each, bodyOf(ts, each), each.isTopLevel)),
    ...inline.flatMap((each) => refusalOf(each, each.written.body, !each.scope)),
  ];
}

/** Directives are the strings that a file or a body starts with. */
function refusalsIn(ts: Parser, statements: readonly ts.Statement[]): RefusalKind[] {
  const kinds: RefusalKind[] = [];
  for (const each of statements) {
    if (!ts.isExpressionStatement(each)) break;
    if (each.expression.kind !== ts.SyntaxKind.StringLiteral) break;
    const kind = refusalForDirective((each.expression as ts.StringLiteral).text);
    if (kind) kinds.push(kind);
  }
  return kinds;
}

function bodyOf(ts: Parser, { implementation: { node } }: DecoratedFunction): ts.Node | undefined {
  return ts.isFunctionDeclaration(node)
    ? node.body
    : functionValueOf(ts, node.declarationList.declarations[0].initializer)?.body;
}

/** The file's statements that declare what it exports. */
function exportingStatements(ts: Parser, sourceFile: ts.SourceFile): ts.Statement[] {
  const apart = namesExportedApart(ts, sourceFile);
  return sourceFile.statements.filter((each) => {
    const { modifiers } = each as ts.FunctionDeclaration;
    if (ts.isExportAssignment(each)) return true;
    if (modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return true;
    const declared = ts.isVariableStatement(each) ? each.declarationList.declarations : [each];
    return declared.some((one) => apart.has((one as ts.FunctionDeclaration).name?.text ?? ""));
  });
}

/** The local names in `export { f, g as h }` and `export default f`. */
function namesExportedApart(ts: Parser, { statements }: ts.SourceFile): Set<string> {
  const names = statements.flatMap((each): string[] => {
    if (ts.isExportAssignment(each)) {
      const value = withoutTypeSyntax(ts, each.expression);
      return ts.isIdentifier(value) ? [value.text] : [];
    }
    if (each.kind !== ts.SyntaxKind.ExportDeclaration) return [];
    const { exportClause, moduleSpecifier, isTypeOnly } = each as ts.ExportDeclaration;
    if (moduleSpecifier || isTypeOnly || exportClause?.kind !== ts.SyntaxKind.NamedExports)
      return [];
    return exportClause.elements
      .filter((element) => !element.isTypeOnly)
      .map(({ propertyName, name }) => (propertyName ?? name).text);
  });
  return new Set(names);
}
