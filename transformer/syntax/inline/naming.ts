// The `name` and `length` that JavaScript would give an inline function that had no decorators.
import type ts from "typescript";
import { isTypeSyntax } from "../function-reader.js";
import type { Parser } from "../parser.js";
import type { Place } from "../walk.js";

export type FunctionNode = ts.ArrowFunction | ts.FunctionExpression | ts.MethodDeclaration;

/** The name, or the key that gives it at run time. `place` is where the decorators stand. */
export function nameAt(
  ts: Parser,
  place: Place,
  written: FunctionNode,
): string | ts.ComputedPropertyName {
  if (written.name) return nameOfKey(ts, written.name);
  let { node, parent } = place;
  if (node !== written) return nameGivenBy(ts, node, undefined);
  while (isTypeSyntax(ts, parent!.node)) ({ node, parent } = parent!);
  return nameGivenBy(ts, parent!.node, node);
}

function nameGivenBy(
  ts: Parser,
  holder: ts.Node,
  value: ts.Node | undefined,
): string | ts.ComputedPropertyName {
  const Kind = ts.SyntaxKind;
  const { name } = holder as ts.PropertyAssignment;
  switch (holder.kind) {
    case Kind.ExportAssignment:
      return (holder as ts.ExportAssignment).isExportEquals ? "" : "default";
    case Kind.PropertyAssignment: {
      const key = nameOfKey(ts, name);
      // That sets the prototype, and defines no property.
      return key === "__proto__" ? "" : key;
    }
    case Kind.PropertyDeclaration:
      return nameOfKey(ts, name);
    case Kind.VariableDeclaration:
    case Kind.Parameter:
    case Kind.BindingElement:
    case Kind.ShorthandPropertyAssignment:
      return ts.isIdentifier(name) ? name.text : "";
    case Kind.BinaryExpression: {
      const { left, operatorToken, right } = holder as ts.BinaryExpression;
      const names = [
        Kind.EqualsToken,
        Kind.AmpersandAmpersandEqualsToken,
        Kind.BarBarEqualsToken,
        Kind.QuestionQuestionEqualsToken,
      ].includes(operatorToken.kind);
      return names && right === value && ts.isIdentifier(left) ? left.text : "";
    }
    default:
      return "";
  }
}

function nameOfKey(ts: Parser, key: ts.PropertyName): string | ts.ComputedPropertyName {
  if (ts.isComputedPropertyName(key)) return key;
  // The parser alone gives a private name no `text`.
  if (key.kind === ts.SyntaxKind.PrivateIdentifier) return key.escapedText as string;
  const isBigInt = key.kind === ts.SyntaxKind.BigIntLiteral;
  return isBigInt ? String(BigInt(key.text.slice(0, -"n".length))) : key.text;
}

export function lengthOf(ts: Parser, { parameters }: FunctionNode): number {
  const real = parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
  const first = real.findIndex((each) => each.initializer ?? each.dotDotDotToken);
  return first < 0 ? real.length : first;
}
