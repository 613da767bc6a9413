// For ES5, tsc turns `let` into `var`. It asks the checker which names to change so that blocks keep
// their own bindings, and the checker has seen other declarations than ours.
import type ts from "typescript";
import type { TypeScript } from "../syntax/parser.js";
import { requireParts } from "../text/changed-tool.js";
import { emitsEs5, resolverOf } from "./emitter.js";

/**
 * Has a function declaration in a block treated as the `let` that it becomes. Returns its new name,
 * if it needs one. This alters the symbol, so it is left to programs that are never checked. In the
 * others, tsc reports such a declaration itself.
 */
export function scopeToBlock(
  ts: TypeScript,
  context: ts.TransformationContext,
  declaration: ts.FunctionDeclaration,
): ts.Identifier | undefined {
  const options = context.getCompilerOptions();
  requireParts("TypeScript", declaration, ["symbol"]);
  const { name, parent, symbol } = declaration as typeof declaration & { symbol?: ts.Symbol };
  if (!options.noCheck || !emitsEs5(ts, options) || !name || !symbol) return undefined;
  if (ts.isSourceFile(parent) || ts.isModuleBlock(parent) || ts.isFunctionLike(parent.parent)) {
    return undefined;
  }
  // Of the block-scoped kinds, a class is the one that may share a symbol with a function.
  symbol.flags |= ts.SymbolFlags.Class;
  return resolverOf(context)?.isDeclarationWithCollidingName(declaration)
    ? context.factory.getGeneratedNameForNode(name)
    : undefined;
}

/**
 * In a types view, a decorator that reads its function's name reads a parameter. The returned
 * function has those reads renamed with the binding. Call this while the transformer is set up.
 */
export function parameterRedirector(
  ts: TypeScript,
  context: ts.TransformationContext,
): (parameter: ts.ParameterDeclaration, binding: ts.Identifier) => void {
  if (!emitsEs5(ts, context.getCompilerOptions())) return () => {};
  const bindings = new Map<ts.Node | undefined, ts.Identifier>();
  const { onSubstituteNode } = context;

  context.onSubstituteNode = (hint, emitted) => {
    const node = onSubstituteNode(hint, emitted);
    if (bindings.size === 0 || hint !== ts.EmitHint.Expression || !ts.isIdentifier(node))
      return node;
    const binding = bindings.get(resolverOf(context)?.getReferencedValueDeclaration(node));
    if (!binding) return node;
    const reference = ts.setOriginalNode(context.factory.createIdentifier(binding.text), binding);
    return ts.setTextRange(reference, node);
  };
  return (parameter, binding) => {
    context.enableSubstitution(ts.SyntaxKind.Identifier);
    bindings.set(parameter, binding);
  };
}
