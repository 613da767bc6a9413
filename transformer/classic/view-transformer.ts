// Finds each function's nodes in a parsed types view, at the view's landmarks.
import type ts from "typescript";
import type { Range } from "../text/range.js";
import { lastAtMost } from "../text/lines.js";
import type { ViewedFunction } from "../views/landmarks.js";
import { isCompilable } from "../views/types-view.js";
import type { TypeScript } from "../syntax/parser.js";
import type { ViewOf } from "../restore/diagnostics.js";
import { parameterRedirector } from "./es5-scopes.js";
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

      const starts = [...byStart.keys()].sort((a, b) => a - b);
      return rewriteFile(
        { ts, context, scan: view.scan, preserve, replacements, starts },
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

/** In the view, the type arguments of `@d<T>` belong to its call, and no node ends with them. */
function decoratorAt(own: ts.Statement[], range: Range): ts.Expression {
  const node = nodeAt(own, range) as ts.Expression;
  return node.end > range.end ? (node as ts.CallExpression).expression : node;
}
