// A decorated function is not hoisted, so a use that runs before its declaration throws.
import type { Rule, Scope, SourceCode } from "eslint";
import { DECORATOR, decoratedFunctionsOf, type LintedFunction } from "./tree.js";

type Node = Rule.Node;

const JUMPS = new Set(["BreakStatement", "ContinueStatement", "ReturnStatement", "ThrowStatement"]);
const NOT_A_USE = new Set(["ExportSpecifier", "TSTypeQuery", "TSQualifiedName"]);

export const noEarlyUse: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Disallow using a decorated function before its declaration has run" },
    schema: [],
    messages: {
      direct:
        "'{{name}}' is used before its declaration has run, and a decorated function is not hoisted. Move the declaration up.",
      throughCall:
        "This call uses '{{name}}' before its declaration has run, and a decorated function is not hoisted. Move the declaration up.",
    },
  },

  create(context) {
    const { sourceCode } = context;
    const functions = decoratedFunctionsOf(sourceCode.ast).filter(({ variable }) => variable);
    if (functions.length === 0) return {};

    // What follows a function's first `await` runs after its caller has gone on.
    const firstPauses = new Map<Scope.Scope, number>();
    const notePause = (node: Node, position: number): void => {
      const scope = sourceCode.getScope(node).variableScope;
      firstPauses.set(scope, Math.min(firstPauses.get(scope) ?? Infinity, position));
    };
    return {
      AwaitExpression: (node) => notePause(node, node.range![1]),
      "ForOfStatement[await=true] > .right": (node: Node) => notePause(node, node.range![1]),
      "Program:exit"() {
        for (const each of functions) {
          for (const [node, messageId] of earlyUses(each, sourceCode, firstPauses)) {
            context.report({ node, messageId, data: { name: each.variable!.name } });
          }
        }
      },
    };
  },
};

/** Follows each use outwards, through the calls of the functions that hold it. */
function* earlyUses(
  decorated: LintedFunction,
  sourceCode: SourceCode,
  firstPauses: ReadonlyMap<Scope.Scope, number>,
): Generator<[Node, string]> {
  const variable = decorated.variable!;
  const home = variable.scope.variableScope;
  const uses = new Map<Node, [Scope.Scope, string]>();
  for (const reference of variable.references) {
    const node = reference.identifier as Node;
    if (!reference.init && !NOT_A_USE.has(node.parent!.type)) {
      uses.set(node, [reference.from, "direct"]);
    }
  }

  const followed = new Set<Scope.Scope>();
  // A map's iterator also visits what is added on the way.
  for (const [node, [from, messageId]] of uses) {
    const start = node.range![0];
    const isPaused = (scope: Scope.Scope): boolean => (firstPauses.get(scope) ?? Infinity) <= start;
    let scope = from.variableScope;
    while (scope !== home && scope.upper && runsInPlace(scope) && !isPaused(scope)) {
      scope = scope.upper.variableScope;
    }
    if (scope === home) {
      if (runsBefore(node, decorated)) yield [node, messageId];
    } else if (!isPaused(scope) && !followed.has(scope)) {
      followed.add(scope);
      for (const call of callsOf(scope, sourceCode)) {
        const callee = call.identifier as Node;
        if (!uses.has(callee)) uses.set(callee, [call.from, "throughCall"]);
      }
    }
  }
}

function runsBefore(use: Node, { source, node }: LintedFunction): boolean {
  const start = use.range![0];
  if (start < source.start) return true;
  // A later `case` is reached only by a jump over the declaration, unless this one falls through.
  const { parent } = node as unknown as Node;
  return (
    parent?.type === "SwitchCase" &&
    start >= parent.range![1] &&
    start < parent.parent.range![1] &&
    JUMPS.has(parent.consequent.at(-1)!.type)
  );
}

/** Whether a scope's code runs where it is written: a static part of a class, or a function called at once. */
function runsInPlace({ type, block }: Scope.Scope): boolean {
  const node = block as Node;
  if (type === "class-field-initializer")
    return (node.parent as { static?: boolean }).static === true;
  if (type === "function") return !isGenerator(node) && isCalled(node);
  // A static block or a namespace.
  return true;
}

/** The calls, by name, of the function that a scope belongs to. */
function callsOf({ type, block }: Scope.Scope, sourceCode: SourceCode): Scope.Reference[] {
  const node = block as Node;
  if (type !== "function" || isGenerator(node)) return [];
  const declaration = node.parent?.type === "VariableDeclarator" ? node.parent : node;
  if (declaration.type !== "VariableDeclarator" && declaration.type !== "FunctionDeclaration") {
    return [];
  }
  const variable = declaration.id ? sourceCode.getDeclaredVariables(declaration)[0] : undefined;
  return variable?.references.filter(({ identifier }) => isCalled(identifier as Node)) ?? [];
}

function isGenerator(node: Node): boolean {
  return "generator" in node && node.generator === true;
}

function isCalled(node: Node): boolean {
  const { type, callee, tag } = node.parent as { type: string; callee?: Node; tag?: Node };
  return callee === node || tag === node || type === DECORATOR;
}
