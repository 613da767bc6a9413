// Reduces declarations to what survives a declaration bundler, which renames, inlines imports and
// prints anew. A function and a constant of the same type have the same shape.
import type ts from "typescript";
import { parse } from "../../../../transformer/syntax/scan.js";
import type { TypeScript } from "../../../../transformer/syntax/parser.js";

/** The kinds and names of a declaration's nodes, in order. */
export type Shape = string[];

/** By name; a namespace's member is `outer.inner`. Overloads and merged declarations count as one. */
export function shapesIn(ts: TypeScript, text: string): Map<string, Shape> {
  const shapes = new Map<string, Shape>();
  const visit = (node: ts.Node, prefix: string): void => {
    if (ts.isVariableStatement(node)) {
      for (const each of node.declarationList.declarations) visit(each, prefix);
    } else if (ts.isModuleBlock(node) || ts.isSourceFile(node)) {
      for (const each of node.statements) visit(each, prefix);
    } else if (ts.isModuleDeclaration(node)) {
      if (node.body) visit(node.body, `${prefix}${node.name.text}.`);
    } else if (
      ts.isVariableDeclaration(node) ||
      ts.isFunctionDeclaration(node) ||
      ts.isClassDeclaration(node)
    ) {
      // Interfaces and aliases are written out, so no decorator changes their text.
      const spelled = node.name && ts.isIdentifier(node.name) ? node.name.text : "default";
      const name = prefix + spelled.replace(/^(?:export)?_default/, "default");
      shapes.set(name, [...(shapes.get(name) ?? []), ...shapeOf(ts, node, node.name)]);
    }
  };
  visit(parse(ts, text, "declarations.d.ts"), "");
  return shapes;
}

/** Without the numbers by which bundlers tell namesakes apart: `count$1`, `count_2`. */
export function withoutSuffix(name: string): string {
  return name.replace(/[$_]\d+(?=\.|$)/g, "");
}

function shapeOf(ts: TypeScript, declaration: ts.Node, name: ts.Node | undefined): Shape {
  const { SyntaxKind: Kind } = ts;
  const signatures = [Kind.FunctionDeclaration, Kind.FunctionType, Kind.CallSignature];
  const wrappers = [Kind.VariableDeclaration, Kind.ParenthesizedType, Kind.TypeReference];
  const modifiers = [Kind.ExportKeyword, Kind.DefaultKeyword, Kind.DeclareKeyword];
  const shape: Shape = [];
  const visit = (node: ts.Node | undefined): void => {
    if (!node || node === name || modifiers.includes(node.kind)) return;
    if (ts.isIdentifier(node)) shape.push(withoutSuffix(node.text));
    else if (ts.isLiteralExpression(node)) shape.push(JSON.stringify(node.text));
    else if (ts.isQualifiedName(node)) visit(node.right);
    else if (ts.isImportTypeNode(node)) [node.qualifier, ...(node.typeArguments ?? [])].map(visit);
    else if (ts.isParameter(node)) {
      const { dotDotDotToken, questionToken, type } = node;
      const isThis = ts.isIdentifier(node.name) && node.name.text === "this";
      shape.push(isThis ? "<this>" : "<parameter>");
      const types = type && questionToken && ts.isUnionTypeNode(type) ? type.types : [type];
      const stated = types.filter((each) => !questionToken || each?.kind !== Kind.UndefinedKeyword);
      [dotDotDotToken, questionToken, ...stated].map(visit);
    } else {
      const isOverloads =
        ts.isTypeLiteralNode(node) && node.members.every(ts.isCallSignatureDeclaration);
      if (signatures.includes(node.kind)) shape.push("<signature>");
      else if (!isOverloads && !wrappers.includes(node.kind)) shape.push(`<${node.kind}>`);
      ts.forEachChild(node, visit);
    }
  };
  visit(declaration);
  return shape;
}

/** How many pairs of neighbours one shape has and the other lacks. */
export function distance(a: Shape, b: Shape): number {
  const surplus = new Map<string, number>();
  const count = (shape: Shape, step: number): void => {
    for (let index = 0; index <= shape.length; index++) {
      const pair = `${shape[index - 1] ?? ""} ${shape[index] ?? ""}`;
      surplus.set(pair, (surplus.get(pair) ?? 0) + step);
    }
  };
  count(a, 1);
  count(b, -1);
  return [...surplus.values()].reduce((sum, each) => sum + Math.abs(each), 0);
}
