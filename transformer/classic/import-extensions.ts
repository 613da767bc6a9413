// `rewriteRelativeImportExtensions` for the calls in a decorated function. tsc looks for them by
// position, and must then meet them in the order of the text. Positions on our statements would not
// do: the decorators move below the body, and one call out of order stops it for the whole file.
import type ts from "typescript";
import { isAtLeast } from "../project/tested-versions.js";
import type { TypeScript } from "../syntax/parser.js";
import { requireParts } from "../text/changed-tool.js";

/** What TypeScript's module transformers do the job with. It has no typings (5.7 to 6). */
interface Rewriter {
  rewriteModuleSpecifier(specifier: ts.Expression, options: ts.CompilerOptions): ts.Expression;
}
interface HelperContext {
  getEmitHelperFactory(): {
    createRewriteRelativeImportExtensionsHelper(specifier: ts.Expression): ts.Expression;
  };
}

/** Rewrites each `import()` under a node, and in JavaScript each `require()`, if the options ask. */
export function extensionRewriter(
  ts: TypeScript,
  context: ts.TransformationContext,
  sourceFile: ts.SourceFile,
): <Node extends ts.Node>(node: Node) => Node {
  const options = context.getCompilerOptions();
  // tsc rewrites nothing for SystemJS, and the option is newer than the oldest compiler we take.
  const isAsked =
    options.rewriteRelativeImportExtensions && options.module !== ts.ModuleKind.System;
  if (!isAsked || !isAtLeast(ts.version, "5.7")) return (node) => node;
  requireParts("TypeScript", ts, ["rewriteModuleSpecifier"]);
  const { rewriteModuleSpecifier } = ts as TypeScript & Rewriter;

  const isJavaScript = (sourceFile.flags & ts.NodeFlags.JavaScriptFile) !== 0;
  const loadsModule = ({
    expression: callee,
    arguments: { length },
  }: ts.CallExpression): boolean =>
    ts.isIdentifier(callee)
      ? isJavaScript && callee.text === "require" && length === 1
      : length > 0 &&
        (callee.kind === ts.SyntaxKind.ImportKeyword ||
          (ts.isMetaProperty(callee) && callee.name.text === "defer"));

  const visit = (node: ts.Node): ts.Node => {
    const call = ts.visitEachChild(node, visit, context);
    if (!ts.isCallExpression(call) || !loadsModule(call)) return call;
    const [specifier, ...rest] = call.arguments;
    const rewritten = ts.isStringLiteralLike(specifier)
      ? rewriteModuleSpecifier(specifier, options)
      : (context as unknown as HelperContext)
          .getEmitHelperFactory()
          .createRewriteRelativeImportExtensionsHelper(specifier);
    const { expression, typeArguments } = call;
    return context.factory.updateCallExpression(call, expression, typeArguments, [
      rewritten,
      ...rest,
    ]);
  };
  return <Node extends ts.Node>(node: Node) => visit(node) as Node;
}
