// The types that a declaration says by its form, and that a call must have written out.
import type TS from "typescript";
import { functionValueOf } from "../../transformer/syntax/function-reader.js";
import type { DecoratedFunction } from "../../transformer/syntax/model.js";
import { ts } from "../setup/edit/source.js";

/** Those that callers see: the overloads if there are any, and else the function itself. */
function signaturesOf({ declarations }: DecoratedFunction): TS.SignatureDeclaration[] {
  return (declarations.length > 1 ? declarations.slice(0, -1) : declarations).map(({ node }) =>
    ts.isFunctionDeclaration(node)
      ? node
      : functionValueOf(ts, node.declarationList.declarations[0].initializer)!,
  );
}

/** `asserts` and `never` narrow types only in a call through a name whose type is written out. */
export function needsAnnotation(decorated: DecoratedFunction): boolean {
  return signaturesOf(decorated).some(({ type }) =>
    type && ts.isTypePredicateNode(type)
      ? type.assertsModifier
      : type?.kind === ts.SyntaxKind.NeverKeyword,
  );
}

/** The undecorated function's type, as in `<T>(value: T, note?: string) => asserts value`. */
export function annotationOf(file: TS.SourceFile, decorated: DecoratedFunction): string {
  const signatures = signaturesOf(decorated);
  if (signatures.length === 1) return signatureText(file, signatures[0], " =>");
  return `{ ${signatures.map((each) => signatureText(file, each, ":")).join("; ")} }`;
}

function signatureText(
  file: TS.SourceFile,
  { typeParameters, parameters, type }: TS.SignatureDeclaration,
  beforeResult: string,
): string {
  const listed = parameters.map(({ dotDotDotToken, name, questionToken, initializer, type }) => {
    const mark = questionToken || initializer ? "?" : "";
    const written = type?.getText(file) ?? typeOfDefault(initializer);
    return `${dotDotDotToken ? "..." : ""}${name.getText(file)}${mark}${written ? `: ${written}` : ""}`;
  });
  const generics = typeParameters?.map((each) => each.getText(file)).join(", ");
  const result = type ? `${beforeResult} ${type.getText(file)}` : "";
  return `${generics ? `<${generics}>` : ""}(${listed.join(", ")})${result}`;
}

function typeOfDefault(value: TS.Expression | undefined): string | undefined {
  if (!value) return undefined;
  if (ts.isStringLiteralLike(value) || ts.isTemplateExpression(value)) return "string";
  if (ts.isNumericLiteral(value)) return "number";
  const { TrueKeyword, FalseKeyword } = ts.SyntaxKind;
  return [TrueKeyword, FalseKeyword].includes(value.kind) ? "boolean" : undefined;
}
