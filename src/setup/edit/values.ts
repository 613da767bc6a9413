// Follows a config's expressions to the literals that they stand for, without running them.
import type TS from "typescript";
import { CannotEdit } from "../need.js";
import { nodesIn, ts, type Source } from "./source.js";

export type ObjectNode = TS.ObjectLiteralExpression;

/** Functions that give back the config that they are given. */
const DEFINERS =
  /^(?:\w+\.)?(?:defineConfig|defineProject|defineWorkspace|defineBuildConfig|getViteConfig)$/;

/** Functions that join configs, and with them their lists of plugins. */
const MERGERS = /^(?:mergeConfig|merge)$/;

export function exportOf(source: Source, name = "default"): TS.Node {
  const { file } = source;
  if (source.isJson) return (file as TS.JsonSourceFile).statements[0].expression;
  const target = name === "default" ? "module.exports" : `exports.${name}`;
  const found = [
    ...file.statements.flatMap((statement) => exportsIn(statement, name)),
    ...assignmentsIn(file).flatMap(({ left, right }) => {
      if ([target, `module.${target}`].includes(left.getText())) return [right];
      return left.getText().startsWith(`${target}.`) ? [left] : [];
    }),
  ];
  // `module.exports = wrap(module.exports)` at the top of the file has the last word.
  const last = found.at(-1);
  const isRewrapped =
    last &&
    ts.isSourceFile(last.parent.parent?.parent ?? last) &&
    last.getText().includes(`(${target}`);
  if (isRewrapped) return last;
  if (found.length > 1) throw source.refusal(found[1], "the export is set more than once");
  if (found.length === 1) return found[0];
  if (name === "default") throw new CannotEdit("it has no default export of its own");
  const member = propertyOf(source, asObject(source, exportOf(source)), name);
  if (!member) throw new CannotEdit(`it does not export "${name}"`);
  return member;
}

function exportsIn(statement: TS.Statement, name: string): TS.Node[] {
  if (ts.isExportAssignment(statement)) return name === "default" ? [statement.expression] : [];
  if (ts.isExportDeclaration(statement)) {
    return nodesIn(statement, ts.isExportSpecifier)
      .filter((each) => each.name.text === name)
      .map((each) => (statement.moduleSpecifier ? each : (each.propertyName ?? each.name)));
  }
  const flags = ts.getCombinedModifierFlags(statement as TS.Node as TS.Declaration);
  if (!(flags & ts.ModifierFlags.Export)) return [];
  if (ts.isFunctionDeclaration(statement)) {
    const exported = flags & ts.ModifierFlags.Default ? "default" : statement.name?.text;
    return exported === name ? [statement] : [];
  }
  const declarations = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [];
  return declarations.flatMap((each) => (each.name.getText() === name && each.initializer) || []);
}

export function assignmentsIn(file: TS.SourceFile): TS.BinaryExpression[] {
  const { FirstAssignment, LastAssignment } = ts.SyntaxKind;
  return nodesIn(file, ts.isBinaryExpression).filter(
    ({ operatorToken: { kind } }) => kind >= FirstAssignment && kind <= LastAssignment,
  );
}

/** The initializer or the function that a name is declared with. */
export function definitionOf(name: TS.Identifier): TS.Node | undefined {
  for (let scope = name.parent; scope; scope = scope.parent) {
    const isNamed = ({ name: declared }: TS.NamedDeclaration) =>
      declared && nodesIn(declared, ts.isIdentifier).some(({ text }) => text === name.text);
    if (ts.isFunctionLike(scope) && scope.parameters.some(isNamed)) return undefined;
    if (!ts.isBlock(scope) && !ts.isSourceFile(scope)) continue;
    for (const statement of scope.statements) {
      if (ts.isFunctionDeclaration(statement) && isNamed(statement)) return statement;
      if (!ts.isVariableStatement(statement)) continue;
      const found = statement.declarationList.declarations.find(isNamed);
      if (found) return ts.isIdentifier(found.name) ? found.initializer : undefined;
    }
  }
  return undefined;
}

/** Looks through parentheses, type assertions and names that keep their first value. */
export function valueOf(node: TS.Node): TS.Node {
  const seen = new Set<TS.Node>();
  for (let next: TS.Node | undefined = node; next && !seen.has(next); next = stepInto(node)) {
    seen.add((node = next));
  }
  return node;
}

function stepInto(node: TS.Node): TS.Node | undefined {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node);
  if (isWrapper) return node.expression;
  if (!ts.isIdentifier(node)) return undefined;
  const assignments = assignmentsIn(node.getSourceFile());
  return assignments.some(({ left }) => left.getText() === node.text)
    ? undefined
    : definitionOf(node);
}

/** All that a config can turn out to be: each branch of a condition, each result of a function. */
export function outcomesOf(node: TS.Node, seen = new Set<TS.Node>()): TS.Node[] {
  const value = valueOf(node);
  if (seen.has(value)) return [];
  seen.add(value);
  const all = (nodes: TS.Node[]) => nodes.flatMap((each) => outcomesOf(each, seen));
  if (ts.isConditionalExpression(value)) return all([value.whenTrue, value.whenFalse]);
  if (ts.isCallExpression(value) && value.arguments.length === 1) {
    if (DEFINERS.test(value.expression.getText())) return all([value.arguments[0]]);
  }
  if (ts.isCallExpression(value) && /\.map$/.test(value.expression.getText()))
    return all([...value.arguments]);
  const callee = ts.isCallExpression(value) && valueOf(value.expression);
  if (callee && ts.isFunctionLike(callee)) return all([callee]);
  const body = ts.isFunctionLike(value) && (value as TS.FunctionLikeDeclaration).body;
  if (!body) return [value];
  if (!ts.isBlock(body)) return all([body]);
  const returns = nodesIn(body, ts.isReturnStatement).filter(
    (statement) => ts.findAncestor(statement, ts.isFunctionLike) === value,
  );
  return returns.length > 0 ? all(returns.map((each) => each.expression ?? each)) : [value];
}

/** The configs that a call merges. Anything else stands for itself. */
export function mergedIn(node: TS.Node): readonly TS.Node[] {
  const isMerge = ts.isCallExpression(node) && MERGERS.test(node.expression.getText());
  return isMerge && node.arguments.length > 0 ? node.arguments : [node];
}

/** The objects of a config, which may be a list of several. */
export function objectsOf(source: Source, node: TS.Node): ObjectNode[] {
  return outcomesOf(node)
    .flatMap((each) =>
      ts.isArrayLiteralExpression(each)
        ? itemsOf(source, each).flatMap((item) => outcomesOf(item))
        : each,
    )
    .flatMap((each) => (mergedIn(each)[0] === each ? each : outcomesOf(mergedIn(each).at(-1)!)))
    .map((each) => asObject(source, each));
}

export function asObject(source: Source, node: TS.Node): ObjectNode {
  const value = valueOf(node);
  if (ts.isObjectLiteralExpression(value)) return value;
  throw source.refusal(node, "this is not an object that is written out");
}

export function asArray(source: Source, node: TS.Node): TS.ArrayLiteralExpression {
  const value = valueOf(node);
  if (ts.isArrayLiteralExpression(value)) return value;
  if (ts.isCallExpression(value) && ts.isPropertyAccessExpression(value.expression)) {
    const { expression, name } = value.expression;
    if (name.text === "filter" && value.arguments[0]?.getText() === "Boolean") {
      return asArray(source, expression);
    }
  }
  throw source.refusal(node, "this is not a list that is written out");
}

/** The items of a list, and of the lists that it spreads. */
export function itemsOf(source: Source, list: TS.Node): TS.Node[] {
  return asArray(source, list).elements.flatMap((item) =>
    ts.isSpreadElement(item)
      ? outcomesOf(item.expression).flatMap((each) => itemsOf(source, each))
      : item,
  );
}

/** The values that the file gives to such a key, at any depth. */
export function valuesUnder(source: Source, key: RegExp): TS.Node[] {
  return nodesIn(source.file, ts.isObjectLiteralElementLike)
    .filter((each) => key.test(keyOf(each) ?? ""))
    .map((each) => (ts.isPropertyAssignment(each) ? each.initializer : each.name!));
}

export function stringOf(node: TS.Node | undefined): string | undefined {
  const value = node && valueOf(node);
  return value && ts.isStringLiteralLike(value) ? value.text : undefined;
}

export function keyOf({ name }: TS.ObjectLiteralElementLike): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

/** The value under a key. Refuses where other code may have the last word on it. */
export function propertyOf(source: Source, object: ObjectNode, key: string): TS.Node | undefined {
  const assigned = assignmentsIn(source.file).find(
    ({ left }) => ts.isPropertyAccessExpression(left) && left.name.text === key,
  );
  if (assigned) throw source.refusal(assigned, `this assigns to "${key}"`);
  const last = object.properties.findLast((each) => (keyOf(each) ?? key) === key);
  if (!last) return undefined;
  if (keyOf(last) === undefined) throw source.refusal(last, `this may set "${key}"`);
  if (ts.isShorthandPropertyAssignment(last)) return last.name;
  return ts.isPropertyAssignment(last) ? last.initializer : last;
}

/** The value at a path of keys, if there is one. */
export function valueAt(source: Source, start: TS.Node, path: string[]): TS.Node | undefined {
  return path.reduce<TS.Node | undefined>(
    (node, key) => node && propertyOf(source, asObject(source, node), key),
    start,
  );
}

/** The value at a path of keys. Where there is none, adds `code` there and gives nothing. */
export function findOrAdd(
  source: Source,
  object: ObjectNode,
  [key, ...rest]: string[],
  code: string,
): TS.Node | undefined {
  const value = propertyOf(source, object, key);
  if (value) return rest.length ? findOrAdd(source, asObject(source, value), rest, code) : value;
  const nested = rest.reduceRight((inner, name) => source.block(source.entry(name, inner)), code);
  source.append(source.listOf(object), source.entry(key, nested));
  return undefined;
}
