// Decides whether a file runs as an ES module or as CommonJS.
import { dirname } from "node:path";
import type ts from "typescript";
import { isJavaScript } from "../../../transformer/text/file-kind.js";
import { parse } from "../../../transformer/syntax/scan.js";
import { type TypeScript } from "../../../transformer/syntax/parser.js";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import { readSource } from "../../../transformer/project/read-source.js";
import { cached, findUpwards } from "../../../transformer/project/files.js";
import { compilerOptionsFor } from "../../../transformer/project/tsconfig.js";

export type ModuleFormat = "module" | "commonjs";

const packageType = cached((folder): unknown => {
  const manifest = findUpwards(folder, ["package.json"]);
  return manifest && (JSON.parse(readSource(manifest)) as { type?: unknown }).type;
});

export function moduleFormatOf(path: string, text: string): ModuleFormat {
  if (/\.m[jt]s$/i.test(path)) return "module";
  if (/\.c[jt]s$/i.test(path)) return "commonjs";
  const type = packageType(dirname(path));
  if (type === "module" || type === "commonjs") return type;

  const ts = loadTypeScript();
  if (!isJavaScript(path) && compilesToCommonJs(ts, compilerOptionsFor(path))) return "commonjs";
  return hasModuleSyntax(ts, parse(ts, text, path)) ? "module" : "commonjs";
}

function compilesToCommonJs({ ModuleKind }: TypeScript, { module }: ts.CompilerOptions): boolean {
  if (module === undefined) return false;
  return (
    module === ModuleKind.CommonJS || (module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext)
  );
}

/** Node's own test: `import`, `export`, `import.meta` or a top-level `await`. */
function hasModuleSyntax(ts: TypeScript, file: ts.SourceFile): boolean {
  const isModuleStatement = (statement: ts.Statement): boolean => {
    if (ts.isImportDeclaration(statement)) return !statement.importClause?.isTypeOnly;
    if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
    if (ts.isExportAssignment(statement)) return !statement.isExportEquals;
    if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return false;
    const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
    return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
  };
  if (file.statements.some(isModuleStatement)) return true;

  const pending = [{ node: file as ts.Node, isTopLevel: true }];
  for (const { node, isTopLevel } of pending) {
    if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return true;
    const awaits = ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier);
    if (awaits && isTopLevel) return true;
    const staysOnTop = isTopLevel && !ts.isFunctionLike(node);
    ts.forEachChild(node, (child) => void pending.push({ node: child, isTopLevel: staysOnTop }));
  }
  return false;
}
