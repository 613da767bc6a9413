// Turns the tree of the lint view into a tree of the original text.
//
// A decorator is visited just before what it decorates, as a child of the node around both. As a child
// of the function it would count as the function's own code: an `await` in it would satisfy
// `require-await`. In that node's own list it would count as a statement, a member or an argument.
import type { Scope } from "eslint";
import { Lines } from "../../../transformer/text/lines.js";
import { allDecorated, type Scan } from "../../../transformer/syntax/model.js";
import type { Node, ParseResult, Token } from "./host.js";
import {
  isDeclared,
  type AnyFunction,
  type FunctionNodes,
  type LintView,
} from "../../../transformer/views/lint-view.js";
import { excuseNames, markUsed } from "./used-names.js";

export const DECORATOR = "FunctionDecorator";

/** The fields that hold statements, by the type of their node. */
const STATEMENT_KEYS: Record<string, string | undefined> = {
  Program: "body",
  BlockStatement: "body",
  StaticBlock: "body",
  TSModuleBlock: "body",
  SwitchCase: "consequent",
};

type Fields = Record<string, Node | (Node | null)[] | null | undefined>;

/** A decorated function with its nodes. */
export interface LintedFunction {
  source: AnyFunction;
  /** What carries the decorators: a declaration without its `export`, a member or an expression. */
  node: Node;
  /** The binding of a declaration that has a name. */
  variable: Scope.Variable | undefined;
}

const restored = new WeakMap<object, { scan: Scan; functions: LintedFunction[] }>();

/** Undefined for the tree of a file with no decorated function. */
export function scanOf(ast: object): Scan | undefined {
  return restored.get(ast)?.scan;
}

export function decoratedFunctionsOf(ast: object): readonly LintedFunction[] {
  return restored.get(ast)?.functions ?? [];
}

export function restoreTree(result: ParseResult, view: LintView): ParseResult {
  const { ast, scopeManager } = result;
  const visitorKeys: ParseResult["visitorKeys"] = {
    ...result.visitorKeys,
    [DECORATOR]: ["expression"],
  };
  const lines = new Lines(view.scan.sourceFile.text);
  const locate = (offset: number): Node["loc"]["start"] => {
    const { line, column } = lines.positionAt(offset);
    return { line: line + 1, column };
  };
  const at = (range: Node["range"]): Pick<Node, "range" | "loc"> => ({
    range,
    loc: { start: locate(range[0]), end: locate(range[1]) },
  });

  const functions: LintedFunction[] = [];
  const decoratorsOf = ({ source, expressions, target }: FunctionNodes<Node>): Node[] => {
    const node = target.declaration ?? target;
    const isNamed = isDeclared(source) && source.name;
    const variable = isNamed ? scopeManager.getDeclaredVariables(node as never)[0] : undefined;
    // The decorator receives it.
    if (variable) markUsed(variable);
    functions.push({ source, node, variable });
    return (node.decorators = source.decorators.map(({ start, end }, index) => ({
      type: DECORATOR,
      expression: expressions[index],
      ...at([start, end]),
    })));
  };

  const nodes = new Set<Node>([ast]);
  const inDecorators = new Set<Node>();
  const add = (node: Node, isInDecorator: boolean): void => {
    nodes.add(node);
    if (isInDecorator) inDecorators.add(node);
  };
  const decorators = new Map<unknown, Node[]>();
  const targets = new Map<unknown, Node>();
  const decoratedKeys = new Map(
    Object.entries(STATEMENT_KEYS).map(([type, key]) => [type, new Set([key!])]),
  );
  // A set's iterator also visits what is added on the way.
  for (const node of nodes) {
    for (const key of visitorKeys[node.type]) {
      for (const each of view.takeDecorators(node, key)) {
        decorators.set(each.target, decoratorsOf(each));
        targets.set(each.holder, each.target);
        decoratedKeys.set(node.type, (decoratedKeys.get(node.type) ?? new Set<string>()).add(key));
        for (const decorator of decorators.get(each.target)!) add(decorator, true);
      }
      for (const child of [(node as unknown as Fields)[key]].flat()) {
        if (child) add(child, inDecorators.has(node));
      }
    }
  }
  for (const node of nodes) {
    for (const key of decoratedKeys.get(node.type) ?? []) addVisitedField(node, key, decorators);
  }
  replaceInScopes(scopeManager, targets);
  excuseNames(inDecorators, scopeManager);

  ast.tokens = ast.tokens.filter(({ range }) => !view.isGenerated(range[0]));
  for (const each of [...nodes, ...ast.tokens, ...ast.comments]) {
    if (each.type !== DECORATOR) Object.assign(each, at(view.range(each.range)));
  }
  for (const { start } of allDecorated(view.scan).flatMap((each) => each.decorators)) {
    ast.tokens.push({ type: "Punctuator", value: "@", ...at([start, start + 1]) } satisfies Token);
  }
  ast.tokens.sort((a, b) => a.range[0] - b.range[0]);

  restored.set(ast, { scan: view.scan, functions });
  for (const [type, decorated] of decoratedKeys) {
    visitorKeys[type] = visitorKeys[type].map((key) =>
      decorated.has(key) ? visitedKeyOf(type, key) : key,
    );
  }
  return { ...result, visitorKeys };
}

/** The key under which a field's nodes are visited together with their decorators. */
function visitedKeyOf(type: string, key: string): string {
  return `${STATEMENT_KEYS[type] === key ? "statements" : key}AndDecorators`;
}

/** A getter, since a component's parser goes on to change the tree that we give it. */
function addVisitedField(node: Node, key: string, decorators: Map<unknown, Node[]>): void {
  const get = (): unknown => {
    const field = (node as unknown as Fields)[key];
    if (!Array.isArray(field) && !decorators.has(field)) return field;
    return [field].flat().flatMap((each) => [...(decorators.get(each) ?? []), each]);
  };
  Object.defineProperty(node, visitedKeyOf(node.type, key), { get });
}

/** The scopes know a generated call as a variable's value, or as the code of a class's field. */
function replaceInScopes(scopeManager: Scope.ScopeManager, targets: Map<unknown, Node>): void {
  const { nodeToScope } = scopeManager as unknown as { nodeToScope: WeakMap<Node, Scope.Scope[]> };
  for (const scope of scopeManager.scopes) {
    const block = targets.get(scope.block);
    if (block) {
      Object.assign(scope, { block });
      // A node's scopes are listed from the outside in.
      nodeToScope.get(block)!.unshift(scope);
    }
    for (const reference of scope.references) {
      const writeExpr = targets.get(reference.writeExpr);
      if (writeExpr) Object.assign(reference, { writeExpr });
    }
  }
}
