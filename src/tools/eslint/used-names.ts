// typescript-eslint's `no-unused-vars` excuses names that cannot be left out, such as the parameters
// of a function type. Its search for them (8.76, util/collectUnusedVariables.js) never visits our
// decorator nodes, so we mark them here.
import type { Scope } from "eslint";
import type { Node } from "./host.js";

const SCOPES_OF_TYPES = new Set(["mappedType", "tsEnum"]);

interface Signature {
  type: string;
  body?: object | null;
  kind?: string;
  value?: object;
  params?: { type: string; parameter?: { left?: object } }[];
}

export function markUsed(variable: Scope.Variable): void {
  Object.assign(variable, { eslintUsed: true });
}

/** `nodes` are those inside decorators. */
export function excuseNames(nodes: ReadonlySet<Node>, scopeManager: Scope.ScopeManager): void {
  const setters = new Set<object | undefined>();
  for (const node of nodes as ReadonlySet<Signature>) {
    if (node.kind === "set") setters.add(node.value);
  }

  for (const scope of scopeManager.scopes) {
    if (!nodes.has(scope.block as unknown as Node)) continue;
    const { body, params = [] } = scope.block as Signature;
    const properties = params.map(({ parameter }) => parameter?.left ?? parameter);
    for (const variable of scope.variables) {
      const [definition] = variable.defs as (Scope.Definition | undefined)[];
      const isExcused =
        definition?.type === "Parameter"
          ? !body ||
            variable.name === "this" ||
            setters.has(scope.block) ||
            properties.includes(definition.name)
          : SCOPES_OF_TYPES.has(scope.type) ||
            (scope.type === "class" && definition?.type === "ClassName");
      if (isExcused) markUsed(variable);
    }
  }
}
