// Inline functions in the original's tree, for hosts that run a transformer on it.
import type ts from "typescript";
import type { InlineFunction, Scan } from "../syntax/model.js";
import { startOf, type TypeScript } from "../syntax/parser.js";
import { requireParts } from "../text/changed-tool.js";
import { rewrittenKeyOf, type InlineFinder, type InlineNodes } from "./inline-expressions.js";
import { asExpression } from "./runtime-statements.js";

/** What TypeScript 5.6 to 6 export without typings, and call on each file of a program. */
interface Binder {
  setParentRecursive(node: ts.Node, incremental: boolean): void;
  bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void;
}

/** What a program sets on a file that it has parsed. */
const SET_BY_PROGRAM = [
  "path",
  "resolvedPath",
  "originalFileName",
  "impliedNodeFormat",
  "packageJsonScope",
  "externalModuleIndicator",
  "imports",
  "moduleAugmentations",
  "ambientModuleNames",
];

/**
 * The host's parser has made nonsense of `misread`. This readies our tree to be emitted in its place:
 * tsc asks the checker about the nodes that it emits, to drop unused imports and rename the others.
 */
export function bindInPlaceOf(
  ts: TypeScript,
  misread: ts.SourceFile,
  { sourceFile }: Scan,
  options: ts.CompilerOptions,
): void {
  requireParts("TypeScript", ts, ["setParentRecursive", "bindSourceFile"]);
  requireParts("TypeScript", misread, SET_BY_PROGRAM);
  const set = Object.entries(misread).filter(([name]) => SET_BY_PROGRAM.includes(name));
  Object.assign(sourceFile, Object.fromEntries(set));
  const binder = ts as unknown as Binder;
  binder.setParentRecursive(sourceFile, false);
  binder.bindSourceFile(sourceFile, options);
}

/** Takes each function out of `pending` as it is found. */
export function originalFinder(
  ts: TypeScript,
  factory: ts.NodeFactory,
  { inline, sourceFile }: Scan,
  pending: Map<ts.Node, InlineFunction>,
): InlineFinder {
  const byKey = new Map(inline.map((each) => [rewrittenKeyOf(each)?.start, each]));
  return {
    nodesOf(node) {
      const source = pending.get(node);
      if (!source) return undefined;
      pending.delete(node);
      const decorators = source.decorators.map((each) => each.node.expression);
      const { value, around } = partsOf(ts, factory, source.node);
      // The comments around it go with the calls. tsc would repeat them inside the parentheses.
      const { NoComments, NoTrailingComments } = ts.EmitFlags;
      ts.setEmitFlags(value, around ? NoTrailingComments : NoComments);
      return { source, decorators, value, around };
    },
    namedBy: (key) =>
      key.pos >= 0 && ts.isPropertyName(key) ? byKey.get(startOf(ts, key, sourceFile)) : undefined,
  };
}

function partsOf(
  ts: TypeScript,
  factory: ts.NodeFactory,
  node: InlineFunction["node"],
): Pick<InlineNodes, "value" | "around"> {
  if (ts.isExportAssignment(node)) {
    const around = (calls: ts.Expression) => factory.updateExportAssignment(node, undefined, calls);
    return { value: node.expression, around };
  }
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) {
    return { value: factory.replaceModifiers(node, node.modifiers?.filter(ts.isModifier)) };
  }
  return {
    value: ts.isMethodDeclaration(node) ? asExpression(ts, factory, node) : node.initializer,
    around(calls, visit) {
      const member = factory.createPropertyAssignment(visit(node.name) as ts.PropertyName, calls);
      return ts.setTextRange(member, node);
    },
  };
}
