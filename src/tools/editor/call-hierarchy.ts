import type ts from "typescript";
import { runSync } from "../shared/asking.js";
import { callHierarchyOf } from "../shared/core/call-hierarchy.js";
import { CallSyntax } from "../shared/core/call-syntax.js";
import type { PluginState, Overrides } from "./feature.js";

export function callHierarchy({ ts, service, documents, definitions }: PluginState): Overrides {
  const syntax = new CallSyntax(ts);
  const treeOf = (fileName: string) => service.getProgram()?.getSourceFile(fileName);

  /** TypeScript has no item for a name that declares something else, such as an import. */
  function isUse(fileName: string, offset: number): boolean {
    const tree = treeOf(fileName);
    const name = [offset, offset - 1]
      .map((at) => tree && syntax.nodeAt(tree, at))
      .find((node) => node && ts.isIdentifier(node));
    const parent = name?.parent as ts.NamedDeclaration | undefined;
    if (!parent) return false;
    return (
      parent.name !== name || ts.isPropertyAccessExpression(parent) || ts.isJSDocLinkLike(parent)
    );
  }

  const hierarchy = callHierarchyOf(ts, documents, {
    treeOf,
    declarations: (...at) => (isUse(...at) ? definitions(...at) : []),
    references: (...at) => service.getReferencesAtPosition(...at),
    prepare: (...at) => service.prepareCallHierarchy(...at),
    incoming: (...at) => service.provideCallHierarchyIncomingCalls(...at),
    outgoing: (...at) => service.provideCallHierarchyOutgoingCalls(...at),
  });

  return {
    prepareCallHierarchy: (...at) => runSync(hierarchy.prepare(...at)),
    provideCallHierarchyIncomingCalls: (...at) => runSync(hierarchy.incoming(...at)),
    provideCallHierarchyOutgoingCalls: (...at) => runSync(hierarchy.outgoing(...at)),
  };
}
