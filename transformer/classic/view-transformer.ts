// Finds each function's nodes in a parsed types view, by the shape that types-view.ts gives it.
import type ts from "typescript";
import { lastAtMost } from "../text/lines.js";
import { isCompilable, type ViewedFunction } from "../views/types-view.js";
import type { TypeScript } from "../syntax/parser.js";
import type { ViewOf } from "../restore/diagnostics.js";
import { parameterRedirector } from "./es5-scopes.js";
import { rewriteFile, type FunctionNodes } from "./runtime-statements.js";

/** Must run first: it turns types views into what runs, and other transformers see only that. */
export function viewTransformer(
  ts: TypeScript,
  viewOf: ViewOf,
  preserve: boolean,
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => {
    const redirect = parameterRedirector(ts, context);
    return (sourceFile) => {
      const view = viewOf(sourceFile);
      if (!view) return sourceFile;
      // Nothing is written for it, and a misplaced decorator can crash TypeScript's own transformers.
      if (!isCompilable(view)) return context.factory.updateSourceFile(sourceFile, []);
      const byStart = new Map(view.functions.map((each) => [each.start, each]));
      const leftovers = new Set<ts.Node>();

      const replacements = (statement: ts.Statement): FunctionNodes | null | undefined => {
        if (leftovers.has(statement)) return null;
        if (!ts.isVariableStatement(statement) && !ts.isExportAssignment(statement))
          return undefined;
        const viewed = byStart.get(statement.getStart(sourceFile));
        if (!viewed) return undefined;
        const { statements } = statement.parent as ts.Block;
        const index = lastAtMost(statements.length, (at) => statements[at].pos, statement.pos);
        const own: ts.Statement[] = [statement];
        while (statements[index + own.length]?.end <= viewed.end) {
          own.push(statements[index + own.length]);
        }
        for (const each of own) leftovers.add(each);
        const { parameter, ...nodes } = nodesOf(ts, viewed, own);
        if (parameter && nodes.name && viewed.source.exported === "no")
          redirect(parameter, nodes.name);
        return nodes;
      };

      const starts = [...byStart.keys()].sort((a, b) => a - b);
      return rewriteFile(
        { ts, context, scan: view.scan, preserve, replacements, starts },
        sourceFile,
      );
    };
  };
}

interface ViewedNodes extends FunctionNodes {
  /** What the function's name means in its decorators, if they read it. */
  parameter: ts.ParameterDeclaration | undefined;
}

function nodesOf(ts: TypeScript, viewed: ViewedFunction, own: ts.Statement[]): ViewedNodes {
  const { source } = viewed;
  const declarator = (statement: ts.Statement): ts.VariableDeclaration =>
    (statement as ts.VariableStatement).declarationList.declarations[0];
  const called = (call: ts.Expression): ts.ArrowFunction =>
    ((call as ts.CallExpression).expression as ts.ParenthesizedExpression)
      .expression as ts.ArrowFunction;

  const carrier = own[viewed.explicit ? 1 : 0];
  let value = ts.isExportAssignment(carrier)
    ? carrier.expression
    : declarator(carrier).initializer!;
  if (viewed.isExtended) value = (value as ts.CallExpression).arguments[0];
  let layer = viewed.readsOwnName ? (called(value).body as ts.Expression) : value;
  const decorators = source.decorators.map(() => {
    const call = layer as ts.CallExpression;
    const holder = (call.arguments[0] as ts.PropertyAccessExpression).expression;
    const [property] = (holder as ts.ObjectLiteralExpression).properties;
    layer = (property as ts.PropertyAssignment).initializer;
    return call.expression;
  });

  const local = viewed.readsOwnName ? (value as ts.CallExpression).arguments[0] : layer;
  const last = (called(local).body as ts.Block).statements[source.declarations.length - 1];
  return {
    source,
    first: own[0],
    last: own[own.length - 1],
    name: source.name ? (declarator(own[0]).name as ts.Identifier) : undefined,
    parameter: viewed.readsOwnName ? called(value).parameters[0] : undefined,
    decorators,
    implementation: ts.isFunctionDeclaration(last) ? last : declarator(last),
  };
}
