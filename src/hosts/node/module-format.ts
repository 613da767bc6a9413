// Decides whether a file runs as an ES module or as CommonJS.
import { dirname } from "node:path";
import type ts from "typescript";
import { isJavaScript } from "../../../transformer/text/file-kind.js";
import { parse } from "../../../transformer/syntax/scan.js";
import { type TypeScript } from "../../../transformer/syntax/parser.js";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import { readSource } from "../../../transformer/project/read-source.js";
import { cached, findUpwards } from "../../../transformer/project/files.js";
import { MODULE, type RunOptions } from "../../../transformer/project/plain-tsconfig.js";
import { runOptionsFor } from "../../../transformer/project/tsconfig.js";
import { walkNodes } from "../../../transformer/syntax/walk.js";

export type ModuleFormat = "module" | "commonjs";

const packageType = cached((folder): unknown => {
  const manifest = findUpwards(folder, ["package.json"]);
  return manifest && (JSON.parse(readSource(manifest)) as { type?: unknown }).type;
});

/** A line that starts the file, but for comments, and that only an ES module has. */
const STARTS_AS_MODULE =
  /^(?:\s|#!.*\n|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/|import type [^"'=]*["'][^"'\n]*["'];?)*(?:import (?:[{*"']|(?!type )[\w$]+(?:,| from ))|export (?:async|class|const|function) )/;

/** By the extension or the package. */
export function declaredFormatOf(path: string): ModuleFormat | undefined {
  if (/\.m[jt]s$/i.test(path)) return "module";
  if (/\.c[jt]s$/i.test(path)) return "commonjs";
  const type = packageType(dirname(path));
  return type === "module" || type === "commonjs" ? type : undefined;
}

/** By the tsconfig and the syntax. */
export function inferredFormatOf(path: string, text: string): ModuleFormat {
  const prefersCommonJs = !isJavaScript(path) && compilesToCommonJs(runOptionsFor(path));
  if (prefersCommonJs && !/\b(?:meta|await)\b/.test(text)) return "commonjs";
  if (!prefersCommonJs && STARTS_AS_MODULE.test(text.slice(0, 10_000))) return "module";
  const ts = loadTypeScript();
  const file = parse(ts, text, path);
  const isModule = (!prefersCommonJs && importsOrExports(ts, file)) || needsModule(ts, file);
  return isModule ? "module" : "commonjs";
}

function compilesToCommonJs({ module }: RunOptions): boolean {
  if (module === undefined) return false;
  return module === MODULE.commonjs || (module >= MODULE.node16 && module <= MODULE.nodenext);
}

function importsOrExports(ts: TypeScript, file: ts.SourceFile): boolean {
  const isModuleStatement = (statement: ts.Statement): boolean => {
    if (ts.isImportDeclaration(statement)) return !statement.importClause?.isTypeOnly;
    if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
    if (ts.isExportAssignment(statement)) return !statement.isExportEquals;
    if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return false;
    const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
    return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
  };
  return file.statements.some(isModuleStatement);
}

/** Whether it has what CommonJS cannot express: `import.meta` or a top-level `await`. */
function needsModule(ts: TypeScript, file: ts.SourceFile): boolean {
  for (const node of walkNodes(ts, file, (each) => !ts.isFunctionLike(each))) {
    if (ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier))
      return true;
  }
  for (const node of walkNodes(ts, file)) {
    if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return true;
  }
  return false;
}
