// Turns the tree of the lint view into a tree of the original text.
//
// A decorator is visited just before its function, as a child of the block around both. As a child of
// the function it would count as the function's own code: an `await` in it would satisfy
// `require-await`. In the block's `body` it would count as a statement that separates overloads.
import type { Scope } from "eslint";
import { Lines } from "../../../transformer/text/lines.js";
import type { DecoratedFunction, Scan } from "../../../transformer/syntax/model.js";
import type { Node, ParseResult, Token } from "./host.js";
import type { FunctionNodes, LintView } from "../../../transformer/views/lint-view.js";
import { excuseNames, markUsed } from "./used-names.js";

export const DECORATOR = "FunctionDecorator";

/** The key under which a block's statements are visited together with their decorators. */
const VISITED = "statementsAndDecorators";

const STATEMENT_KEYS: Record<string, string | undefined> = {
  Program: "body",
  BlockStatement: "body",
  StaticBlock: "body",
  TSModuleBlock: "body",
  SwitchCase: "consequent",
};

/** A decorated function with its nodes. */
export interface LintedFunction {
  source: DecoratedFunction;
  /** The declaration that carries the decorators, without its `export`. */
  node: Node;
  /** Undefined for an anonymous default export. */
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
  const { ast, scopeManager, visitorKeys } = result;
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
  const decoratorsOf = ({ source, expressions, statement }: FunctionNodes<Node>): Node[] => {
    const node = statement.declaration ?? statement;
    const variable = source.name ? scopeManager.getDeclaredVariables(node as never)[0] : undefined;
    // The decorator receives it.
    if (variable) markUsed(variable);
    functions.push({ source, node, variable });
    return (node.decorators = source.decorators.map(({ start, end }, index) => ({
      type: DECORATOR,
      expression: expressions[index],
      ...at([start, end]),
    })));
  };

  // A set's iterator also visits what is added on the way.
  const nodes = new Set<Node>([ast]);
  const inDecorators = new Set<Node>();
  const add = (node: Node, isInDecorator: boolean): void => {
    nodes.add(node);
    if (isInDecorator) inDecorators.add(node);
  };
  for (const node of nodes) {
    const children = node as unknown as Record<string, Node | (Node | null)[] | undefined>;
    const statementKey = STATEMENT_KEYS[node.type];
    if (statementKey) {
      const statements = children[statementKey] as Node[];
      const taken = view.takeDecorators(statements);
      const decorators = new Map(taken.map((each) => [each.statement, decoratorsOf(each)]));
      const value = statements.flatMap((each) => [...(decorators.get(each) ?? []), each]);
      Object.defineProperty(node, VISITED, { value });
      for (const expression of taken.flatMap((each) => each.expressions)) add(expression, true);
    }
    for (const child of visitorKeys[node.type].flatMap((key) => children[key])) {
      if (child) add(child, inDecorators.has(node));
    }
  }
  excuseNames(inDecorators, scopeManager);

  ast.tokens = ast.tokens.filter(({ range }) => !view.isGenerated(range[0]));
  for (const each of [...nodes, ...ast.tokens, ...ast.comments]) {
    Object.assign(each, at(view.range(each.range)));
  }
  for (const { start } of view.scan.functions.flatMap(({ decorators }) => decorators)) {
    ast.tokens.push({ type: "Punctuator", value: "@", ...at([start, start + 1]) } satisfies Token);
  }
  ast.tokens.sort((a, b) => a.range[0] - b.range[0]);

  restored.set(ast, { scan: view.scan, functions });
  return { ...result, visitorKeys: withDecoratorKeys(visitorKeys) };
}

function withDecoratorKeys(stock: ParseResult["visitorKeys"]): ParseResult["visitorKeys"] {
  const keys: ParseResult["visitorKeys"] = { ...stock, [DECORATOR]: ["expression"] };
  for (const [type, statementKey] of Object.entries(STATEMENT_KEYS)) {
    keys[type] = stock[type].map((key) => (key === statementKey ? VISITED : key));
  }
  return keys;
}
