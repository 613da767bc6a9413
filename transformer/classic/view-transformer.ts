// Finds each function's nodes in a parsed types view, at the view's landmarks.
import type ts from "typescript";
import type { Range } from "../text/range.js";
import { lastAtMost } from "../text/lines.js";
import type { ViewedFunction } from "../views/landmarks.js";
import { isCompilable, type TypesView } from "../views/types-view.js";
import type { TypeScript } from "../syntax/parser.js";
import type { ViewOf } from "../restore/diagnostics.js";
import { parameterRedirector } from "./es5-scopes.js";
import { rewrittenKeyOf, type InlineFinder } from "./inline-expressions.js";
import { rewriteFile, type FunctionNodes } from "./runtime-statements.js";
import { nodeAt } from "./view-nodes.js";
import type { Preserve } from "../views/options.js";

/** Must run first: it turns types views into what runs, and other transformers see only that. */
export function viewTransformer(
  ts: TypeScript,
  viewOf: ViewOf,
  preserve: Preserve,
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
        const viewed = ts.isStatement(statement) && byStart.get(statement.getStart(sourceFile));
        if (!viewed) return undefined;
        const { statements } = statement.parent as ts.Block;
        const index = lastAtMost(statements.length, (at) => statements[at].pos, statement.pos);
        const own: ts.Statement[] = [statement];
        while (statements[index + own.length]?.end <= viewed.end) {
          own.push(statements[index + own.length]);
        }
        for (const each of own) leftovers.add(each);
        const nodes = nodesOf(viewed, own);
        if (viewed.nameInDecorators !== undefined && viewed.source.exported === "no") {
          const parameter = nodeAt(own, viewed.nameInDecorators).parent;
          redirect(parameter as ts.ParameterDeclaration, nodes.name!);
        }
        return nodes;
      };

      const starts = [...view.functions, ...view.inline]
        .map(({ start }) => start)
        .sort((a, b) => a - b);
      const inline = inlineFinder(ts, view, sourceFile);
      return rewriteFile(
        { ts, context, scan: view.scan, preserve, replacements, inline, starts },
        sourceFile,
      );
    };
  };
}

function nodesOf(viewed: ViewedFunction, own: ts.Statement[]): FunctionNodes {
  const { source, binding, decorators, implementation } = viewed;
  return {
    source,
    first: own[0],
    last: own[own.length - 1],
    name: source.name ? (nodeAt(own, binding) as ts.Identifier) : undefined,
    decorators: decorators.map((each) => decoratorAt(own, each)),
    implementation: nodeAt(own, implementation) as FunctionNodes["implementation"],
  };
}

function inlineFinder(
  ts: TypeScript,
  { inline, mapped }: TypesView,
  file: ts.SourceFile,
): InlineFinder {
  const byEnd = new Map(inline.map((each) => [each.end, each]));
  const byKey = new Map(
    inline.flatMap(({ source }) => {
      const key = rewrittenKeyOf(source);
      return key ? [[mapped.toView(key.start), source]] : [];
    }),
  );
  return {
    nodesOf(node) {
      const viewed = ts.isCallExpression(node) && byEnd.get(node.end);
      if (!viewed) return undefined;
      const decorators = viewed.decorators.map((each) => decoratorAt([node], each));
      const value = nodeAt([node], viewed.implementation) as ts.Expression;
      return { source: viewed.source, decorators, value };
    },
    namedBy: (key) =>
      byKey.size > 0 && key.pos >= 0 && ts.isPropertyName(key)
        ? byKey.get(key.getStart(file))
        : undefined,
  };
}

/** In the view, the type arguments of `@d<T>` belong to its call, and no node ends with them. */
function decoratorAt(own: ts.Node[], range: Range): ts.Expression {
  const node = nodeAt(own, range) as ts.Expression;
  return node.end > range.end ? (node as ts.CallExpression).expression : node;
}
