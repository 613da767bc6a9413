// What a decorator stands on, where that is not a function that we can decorate.
import type ts from "typescript";
import { startOf, type Parser } from "./parser.js";
import type { Refusal, RefusalKind } from "./refusals.js";
import type { Place } from "./walk.js";

const PROPERTY_ASSIGNMENT_EXPECTED = 1136;

const AWAIT = /await(?![\p{ID_Continue}$\\\u200C\u200D])/uy;

// These only pick the wording: the decorator is refused either way.
const PARAMETER_AHEAD = /\s*(?:\.\.\.|[{[]|[\w$]+\s*(?:[:,?)]|=(?!>)))/y;
const TYPE_ARGUMENTS_AHEAD = /<[^@]{1,200}>[ \t]*(?:@|(?:export|async|function|const)\b)/y;
const INDEX_AHEAD = /\[(?:(?!\bclass\b)[^]){1,300}?(?:\b(?:function|const)\b|=>)/y;
const ARROW_AHEAD = /[^;{}]{0,200}=>/y;
const TYPED_LIST = />\s*\([^()]*\)$/;

export function belongsToClass(ts: Parser, { node, parent }: Place): boolean {
  if (ts.isClassLike(node)) return true;
  const container = ts.isParameter(node) ? parent?.parent : parent;
  return (
    container !== undefined &&
    ts.isClassLike(container.node) &&
    (ts.isParameter(node) || ts.isClassElement(node))
  );
}

/**
 * After a bare `@` the parser takes the declaration below for the decorator of the next one. It also
 * takes `await` for a name, which in the output would await the function and not decorate it.
 */
export function lacksExpression(
  ts: Parser,
  sourceFile: ts.SourceFile,
  { expression }: ts.Decorator,
): boolean {
  let first: ts.Node = expression;
  while (ts.isCallExpression(first) || ts.isPropertyAccessExpression(first)) {
    first = first.expression;
  }
  AWAIT.lastIndex = startOf(ts, expression, sourceFile);
  return (
    AWAIT.test(sourceFile.text) ||
    ts.isFunctionExpression(first) ||
    ts.isClassExpression(first) ||
    startOf(ts, first, sourceFile) === first.end
  );
}

/** The parser leaves an object literal at an `@`, so only its error tells where that stood. */
export function kindByParserError(code: number | undefined): RefusalKind | undefined {
  return code === PROPERTY_ASSIGNMENT_EXPECTED ? "objectMember" : undefined;
}

/** Whether the parser has ended the last decorator too soon, and misread the rest of it. */
export function isCutShort(kind: Refusal["kind"]): boolean {
  return kind === "typeArguments" || kind === "elementAccess";
}

/** One whose operand cannot be an arrow function, decorated or not. */
function isOperator(ts: Parser, node: ts.Node): boolean {
  const Kind = ts.SyntaxKind;
  if (!ts.isBinaryExpression(node)) {
    return node.kind >= Kind.DeleteExpression && node.kind <= Kind.PrefixUnaryExpression;
  }
  const { kind } = node.operatorToken;
  return kind !== Kind.CommaToken && (kind < Kind.FirstAssignment || kind > Kind.LastAssignment);
}

export function misplacedKind(
  ts: Parser,
  { text }: ts.SourceFile,
  { node, parent }: Place,
): RefusalKind {
  const container = parent!.node;
  if (ts.isParameter(node)) return "parameter";
  if (!ts.isMissingDeclaration(node)) return "noFunctionFollows";

  TYPE_ARGUMENTS_AHEAD.lastIndex = node.end;
  if (TYPE_ARGUMENTS_AHEAD.test(text)) return "typeArguments";
  INDEX_AHEAD.lastIndex = node.end;
  if (INDEX_AHEAD.test(text)) return "elementAccess";

  ARROW_AHEAD.lastIndex = node.end;
  if (isOperator(ts, container) && ARROW_AHEAD.test(text)) return "operand";
  if (TYPED_LIST.test(text.slice(node.pos, node.end)) && /^\s*=>/.test(text.slice(node.end))) {
    return "ambiguousTypes";
  }

  const isInList =
    ts.isParenthesizedExpression(container) ||
    (ts.isBinaryExpression(container) && container.operatorToken.kind === ts.SyntaxKind.CommaToken);
  PARAMETER_AHEAD.lastIndex = node.end;
  if (isInList && PARAMETER_AHEAD.test(text)) return "parameter";

  const { modifiers } = node as { modifiers?: readonly ts.ModifierLike[] };
  const isDefaultExport = modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword);
  const { statements } = container as { statements?: readonly ts.Node[] };
  return statements?.includes(node) && !isDefaultExport ? "noFunctionFollows" : "expression";
}
