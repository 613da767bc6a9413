// The part of TypeScript that reading a file needs.
import type ts from "typescript";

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

/** Where the first token at or after `position` starts. */
export function tokenStart(ts: Parser, text: string, position: number): number {
  return (ts as Parser & Internals).skipTrivia(text, position);
}
