import { isBuiltin } from "node:module";
import type TS from "typescript";
import { nodesIn, ts, type Source } from "./source.js";
import { definitionOf, valueOf } from "./values.js";

/** The default export of one of fndeco's modules, or the export `name` if `isNamed`. */
export interface Import {
  module: string;
  name: string;
  isNamed?: boolean;
}

/** The name under which the file has imported or required it. */
export function localNameOf({ file }: Source, wanted: Import): string | undefined {
  const key = wanted.isNamed ? wanted.name : "default";
  const among = (elements: readonly (TS.ImportSpecifier | TS.BindingElement)[]) =>
    elements.find((each) => (each.propertyName ?? each.name).getText() === key)?.name.getText();
  for (const literal of specifiersIn(file).filter(({ text }) => text === wanted.module)) {
    const clause = ts.isImportDeclaration(literal.parent) && literal.parent.importClause;
    const variable = ts.findAncestor(literal, ts.isVariableDeclaration)?.name;
    let name: string | undefined;
    if (clause) {
      name = among(nodesIn(clause, ts.isImportSpecifier));
      if (!wanted.isNamed) name ??= clause.name?.text;
    } else if (variable && ts.isObjectBindingPattern(variable)) name = among(variable.elements);
    else if (variable && isLoaded(variable.parent as TS.VariableDeclaration, literal)) {
      name = variable.getText();
    }
    if (name) return name;
  }
  return undefined;
}

/** Whether the variable holds the module or an export of it, and not something made with it. */
function isLoaded({ initializer }: TS.VariableDeclaration, literal: TS.Node): boolean {
  let value = initializer && valueOf(initializer);
  while (value && (ts.isPropertyAccessExpression(value) || ts.isAwaitExpression(value))) {
    value = valueOf(value.expression);
  }
  return value === literal.parent;
}

/** The modules that the code imports or requires. */
export function specifiersIn(node: TS.Node): TS.StringLiteral[] {
  return nodesIn(node, ts.isStringLiteral).filter(
    ({ parent }) =>
      parent &&
      (ts.isImportDeclaration(parent) ||
        ts.isExportDeclaration(parent) ||
        (ts.isCallExpression(parent) && /^(?:require|import)$/.test(parent.expression.getText()))),
  );
}

/** Whether the code refers to the import, itself or through the file's constants and functions. */
export function uses(source: Source, node: TS.Node, wanted: Import): boolean {
  const name = localNameOf(source, wanted);
  const reached = new Set([node]);
  for (const each of reached) {
    if (specifiersIn(each).some(({ text }) => text === wanted.module)) return true;
    for (const identifier of nodesIn(each, ts.isIdentifier)) {
      const { parent } = identifier;
      const isKey = ts.isPropertyAssignment(parent) || ts.isPropertyAccessExpression(parent);
      if (isKey && parent.name === identifier) continue;
      if (identifier.text === name) return true;
      reached.add(definitionOf(identifier) ?? identifier);
    }
  }
  return false;
}

/** The export that a name, a member of one or a `require` stands for. */
export function bindingOf(node: TS.Node): Import | undefined {
  const value = valueOf(node);
  if (ts.isAwaitExpression(value)) return bindingOf(value.expression);
  if (ts.isPropertyAccessExpression(value)) {
    const whole = bindingOf(value.expression);
    return whole?.name === "default" ? { ...whole, name: value.name.text } : undefined;
  }
  if (ts.isCallExpression(value)) {
    const literal = specifiersIn(value).find(({ parent }) => parent === value);
    return literal && { module: literal.text, name: "default" };
  }
  const declared = ts.isIdentifier(value)
    ? nodesIn(value.getSourceFile(), isBinding).find(({ name }) => name?.getText() === value.text)
    : ts.isExportSpecifier(value) && value;
  if (!declared) return undefined;
  const [literal] = specifiersIn(ts.findAncestor(declared, ts.isStatement)!);
  const isWhole = ts.isImportClause(declared) || ts.isNamespaceImport(declared);
  const name = isWhole ? "default" : (declared.propertyName ?? declared.name).getText();
  return literal && { module: literal.text, name };
}

function isBinding(
  node: TS.Node,
): node is TS.ImportClause | TS.NamespaceImport | TS.ImportSpecifier | TS.BindingElement {
  return [ts.isImportClause, ts.isNamespaceImport, ts.isImportSpecifier, ts.isBindingElement].some(
    (is) => is(node),
  );
}

/** Adds the import if the file lacks it, and gives its name there. Call it once for an edit. */
export function ensureImport(source: Source, wanted: Import): string {
  const known = localNameOf(source, wanted);
  if (known) return known;
  const { file, text } = source;
  const name = freeName(source, wanted.name);

  const model = file.statements.find(
    (each) => !ts.isFunctionDeclaration(each) && !ts.isIfStatement(each),
  );
  const semicolon = model && text[model.end - 1] !== ";" ? "" : ";";
  const line = importLine(source, wanted, name) + semicolon;
  const bodyStart = file.statements.findIndex((each) => !isPreamble(each));
  const preamble = file.statements.slice(0, bodyStart);
  const next = firstAfter(preamble, wanted.module);
  const last = preamble[(next ? preamble.indexOf(next) : preamble.length) - 1];
  if (last) source.insert(source.endOfLine(last.end), `\n${line}`);
  else source.insert(startOfCode(source), next ? `${line}\n` : `${line}\n\n`);
  return name;
}

/**
 * The import that ours must precede to keep the order that linters ask for: Node's modules, then
 * packages, then the project's files. It follows the last package that is earlier in the alphabet.
 */
function firstAfter(preamble: TS.Statement[], module: string): TS.Statement | undefined {
  const isForValues = (each: TS.Statement): boolean =>
    ts.isImportDeclaration(each)
      ? each.importClause?.isTypeOnly === false
      : ts.isVariableStatement(each);
  const imports = preamble
    .filter(isForValues)
    .map((each) => ({ each, name: specifiersIn(each)[0].text }));
  const isLocal = (name: string): boolean => /^(?:[.~#]|@\/)/.test(name);
  const packages = imports.filter(({ name }) => !isLocal(name) && !isBuiltin(name));
  const later = packages[packages.findLastIndex(({ name }) => name <= module) + 1];
  const end = packages.at(-1)?.each.pos ?? -1;
  return (later ?? imports.find(({ each, name }) => each.pos > end && isLocal(name)))?.each;
}

export function freeName({ file }: Source, wanted: string): string {
  const taken = new Set(nodesIn(file, ts.isIdentifier).map((each) => each.text));
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  return name;
}

function importLine(source: Source, wanted: Import, name: string): string {
  const module = source.quote(wanted.module);
  const usesRequire = !source.file.statements.some(
    (each) =>
      ts.isImportDeclaration(each) || ts.isExportAssignment(each) || ts.isExportDeclaration(each),
  );
  if (usesRequire && /\bmodule\.exports\b|\brequire\(/.test(source.text)) {
    const key = wanted.isNamed ? wanted.name : "default";
    return `const { ${key === name ? name : `${key}: ${name}`} } = require(${module})`;
  }
  const named = name === wanted.name ? name : `${wanted.name} as ${name}`;
  return `import ${wanted.isNamed ? `{ ${named} }` : name} from ${module}`;
}

/** An import, a directive such as "use strict", or a variable that holds a required module. */
function isPreamble(statement: TS.Statement): boolean {
  if (ts.isExpressionStatement(statement)) return ts.isStringLiteral(statement.expression);
  if (!ts.isVariableStatement(statement)) return ts.isImportDeclaration(statement);
  const [first] = specifiersIn(statement);
  return Boolean(first) && isLoaded(statement.declarationList.declarations[0], first);
}

/** Below the file's opening comments, but above a JSDoc that belongs to its first statement. */
function startOfCode({ file, text }: Source): number {
  const start = file.statements[0].getStart();
  const comment = ts.getLeadingCommentRanges(text, 0)?.at(-1);
  const isJsDoc = comment && text.startsWith("/**", comment.pos);
  return isJsDoc && !/\n\s*\n/.test(text.slice(comment.end, start)) ? comment.pos : start;
}

/** The line to show to a user who adds it by hand. */
export function shownImport({ module, name, isNamed }: Import): string {
  return `import ${isNamed ? `{ ${name} }` : name} from "${module}";`;
}
