// With `"jsx": "react-jsxdev"`, tsc writes each element's line and column into the JavaScript.
import type ts from "typescript";
import type { TypeScript } from "../syntax/parser.js";
import type { ViewOf } from "../restore/diagnostics.js";
import { originOfView } from "../restore/source-maps.js";

/** An `after` transformer that moves those positions from a view to its original. */
export function jsxPositionTransformer(
  ts: TypeScript,
  viewOf: ViewOf,
): ts.TransformerFactory<ts.SourceFile> {
  const numberIn = (property: ts.Node | undefined, name: string): number | undefined =>
    property &&
    ts.isPropertyAssignment(property) &&
    ts.isIdentifier(property.name) &&
    property.name.text === name &&
    ts.isNumericLiteral(property.initializer) &&
    // A number that the user wrote has a position.
    property.initializer.pos < 0
      ? Number(property.initializer.text)
      : undefined;

  return (context) => (sourceFile) => {
    if (context.getCompilerOptions().jsx !== ts.JsxEmit.ReactJSXDev) return sourceFile;
    const view = viewOf(ts.getOriginalNode(sourceFile, ts.isSourceFile));
    if (!view || sourceFile.languageVariant !== ts.LanguageVariant.JSX) return sourceFile;
    const { factory } = context;
    const { locate } = originOfView(view);

    const visit = (node: ts.Node): ts.Node => {
      if (ts.isObjectLiteralExpression(node) && node.pos < 0) {
        const line = numberIn(node.properties[1], "lineNumber");
        const column = numberIn(node.properties[2], "columnNumber");
        const origin = line && column && locate(line - 1, column - 1);
        if (origin) {
          const counted = (name: string, index: number): ts.PropertyAssignment =>
            factory.createPropertyAssignment(name, factory.createNumericLiteral(index + 1));
          return factory.updateObjectLiteralExpression(node, [
            node.properties[0],
            counted("lineNumber", origin.line),
            counted("columnNumber", origin.column),
          ]);
        }
      }
      return ts.visitEachChild(node, visit, context);
    };
    return ts.visitEachChild(sourceFile, visit, context);
  };
}
