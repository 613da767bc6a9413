// The part of TypeScript that reading a file needs.
import type ts from "typescript";
import type { Range } from "../text/range.js";
import { requireParts } from "../text/changed-tool.js";

/** The classic compiler API. Inside tsc and tsserver this is the host's own copy. */
export type TypeScript = typeof ts & {
  /** Where ts-patch has patched it: `createProgram` without the plugins of tsconfig. */
  originalCreateProgram?: typeof ts.createProgram;
};

export const PUBLIC_NAMES = [
  "createSourceFile",
  "forEachChild",
  "isArrowFunction",
  "isAsExpression",
  "isAwaitExpression",
  "isBinaryExpression",
  "isBlock",
  "isCallExpression",
  "isCallSignatureDeclaration",
  "isClassElement",
  "isClassExpression",
  "isClassLike",
  "isComputedPropertyName",
  "isDecorator",
  "isElementAccessExpression",
  "isExportAssignment",
  "isExpressionStatement",
  "isExpressionWithTypeArguments",
  "isFunctionDeclaration",
  "isFunctionExpression",
  "isFunctionLike",
  "isIdentifier",
  "isIfStatement",
  "isIntersectionTypeNode",
  "isMissingDeclaration",
  "isModuleBlock",
  "isModuleDeclaration",
  "isNewExpression",
  "isNonNullExpression",
  "isObjectLiteralExpression",
  "isParameter",
  "isParenthesizedExpression",
  "isPropertyAccessExpression",
  "isPropertyAssignment",
  "isSatisfiesExpression",
  "isTypeAssertionExpression",
  "isTypeLiteralNode",
  "isTypePredicateNode",
  "isTypeQueryNode",
  "isVariableDeclaration",
  "isVariableStatement",
  "isYieldExpression",
  "JSDocParsingMode",
  "NodeFlags",
  "ScriptKind",
  "ScriptTarget",
  "SyntaxKind",
] as const;

/** Exported by every TypeScript 5 and 6, though not in its typings. */
interface Internals {
  skipTrivia(text: string, position: number): number;
  getTokenPosOfNode(node: ts.Node, sourceFile: ts.SourceFile): number;
}
export const INTERNAL_NAMES: (keyof Internals)[] = ["skipTrivia", "getTokenPosOfNode"];

const JSX_VARIANT: ts.LanguageVariant.JSX = 1;

/** The part of TypeScript that the scan and the views need. Its nodes may have no methods. */
export type Parser = Pick<TypeScript, (typeof PUBLIC_NAMES)[number]>;

/** For after a throw: the parser is a singleton, and clears its state only when a parse ends. */
export function resetParser(ts: Parser): void {
  ts.createSourceFile("reset.ts", "", ts.ScriptTarget.Latest);
}

/** Where a node's first token starts. */
export function startOf(ts: Parser, node: ts.Node, sourceFile: ts.SourceFile): number {
  return (ts as Parser & Internals).getTokenPosOfNode(node, sourceFile);
}

/** A node's own text, without the space and comments before it. */
export function rangeOf(ts: Parser, node: ts.Node, sourceFile: ts.SourceFile): Range {
  return { start: startOf(ts, node, sourceFile), end: node.end };
}

/** Where the first token at or after `position` starts. */
export function tokenStart(ts: Parser, text: string, position: number): number {
  return (ts as Parser & Internals).skipTrivia(text, position);
}

export function syntaxErrorsOf(sourceFile: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  // They have no typings (parser.ts, TypeScript 5.6 to 6). The public way to them is a whole program.
  requireParts("TypeScript", sourceFile, ["parseDiagnostics"]);
  return (sourceFile as { parseDiagnostics?: ts.DiagnosticWithLocation[] }).parseDiagnostics ?? [];
}

export function hasJsx({ languageVariant }: ts.SourceFile): boolean {
  return languageVariant === JSX_VARIANT;
}

/** Parses with the least that a scan needs: no JSDoc and no parent pointers. */
export function parseAs(
  ts: Parser,
  kind: ts.ScriptKind,
  fileName: string,
  text: string,
): ts.SourceFile {
  const options: ts.CreateSourceFileOptions = {
    languageVersion: ts.ScriptTarget.Latest,
    // Before TypeScript 5.3 there is no such setting.
    jsDocParsingMode: ts.JSDocParsingMode?.ParseNone,
  };
  return ts.createSourceFile(fileName, text, options, false, kind);
}

/** Parses `text` in the syntax of `file`, which a host may have chosen by more than its name. */
export function parseLike(ts: Parser, file: ts.SourceFile, text: string): ts.SourceFile {
  const { JS, TS, TSX } = ts.ScriptKind;
  const kind = file.flags & ts.NodeFlags.JavaScriptFile ? JS : hasJsx(file) ? TSX : TS;
  return parseAs(ts, kind, file.fileName, text);
}
