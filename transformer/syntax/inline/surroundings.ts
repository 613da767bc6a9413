// What the code around an inline function asks of the calls that take its place.
import type ts from "typescript";
import type { InlineFunction } from "../model.js";
import { rangeOf, type Parser } from "../parser.js";
import { scopeStartOf } from "../statement-lists.js";
import type { Place } from "../walk.js";

type Surroundings = Pick<
  InlineFunction,
  "startsStatement" | "needsSemicolon" | "needsParentheses" | "scope"
>;

export function surroundingsOf(
  ts: Parser,
  sourceFile: ts.SourceFile,
  place: Place,
  end: number,
): Surroundings {
  const { pos } = place.node;
  let outermost = place;
  while (outermost.parent?.node.pos === pos && !ts.isExpressionStatement(outermost.node)) {
    outermost = outermost.parent;
  }
  const { node, parent } = outermost;
  return {
    startsStatement: ts.isExpressionStatement(node) && "statements" in parent!.node,
    needsSemicolon: endsStatement(ts, place, end),
    needsParentheses:
      !!parent && ts.isNewExpression(parent.node) && parent.node.expression === node,
    scope: scopeOf(ts, sourceFile, place),
  };
}

/** False where the calls of other decorators end there too: the semicolon is theirs to write. */
function endsStatement(ts: Parser, place: Place, end: number): boolean {
  const { FirstStatement, LastStatement, ExportAssignment, PropertyDeclaration } = ts.SyntaxKind;
  for (let around: Place | undefined = place; around?.node.end === end; around = around.parent) {
    const { kind, modifiers } = around.node as ts.Node & Pick<ts.PropertyDeclaration, "modifiers">;
    if (kind === PropertyDeclaration) return true;
    if (around !== place && modifiers?.some(ts.isDecorator)) return false;
    if (kind === ExportAssignment || (kind >= FirstStatement && kind <= LastStatement)) return true;
  }
  return false;
}

function scopeOf(ts: Parser, sourceFile: ts.SourceFile, place: Place): InlineFunction["scope"] {
  for (let { node, parent } = place; parent?.parent; { node, parent } = parent) {
    const around = parent.node;
    if (ts.isArrowFunction(around) && around.body === node) {
      return {
        start: node.pos,
        arrow: rangeOf(ts, around.equalsGreaterThanToken, sourceFile),
        body: rangeOf(ts, node, sourceFile),
      };
    }
    if (ts.isBlock(around) || ts.isModuleBlock(around)) {
      return { start: scopeStartOf(ts, sourceFile, around.statements) };
    }
  }
  return undefined;
}
