// Which function declarations may run before their own statement does. It goes by names alone, so
// it errs towards "may".
import ts from "typescript";

function namesIn(root) {
  const names = new Set();
  const visit = (node) => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    if (ts.isIdentifier(node)) names.add(node.text);
    if (ts.isPropertyAccessExpression(node)) visit(node.expression);
    else ts.forEachChild(node, visit);
  };
  visit(root);
  return names;
}

export const isFunctionValue = (node) =>
  node !== undefined && (ts.isArrowFunction(node) || ts.isFunctionExpression(node));

const declarationsOf = (statement) =>
  ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];

/** The parts of a statement that run when it does. */
function eagerParts(statement) {
  if (ts.isFunctionDeclaration(statement) || ts.isExportDeclaration(statement)) return [];
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return [];
  if (ts.isClassDeclaration(statement)) {
    const statics = statement.members.filter(
      (member) =>
        ts.isClassStaticBlockDeclaration(member) ||
        (ts.isPropertyDeclaration(member) &&
          ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static),
    );
    return [...(statement.heritageClauses ?? []), ...statics];
  }
  return declarationsOf(statement).filter(({ initializer }) => !isFunctionValue(initializer));
}

/** The functions that an earlier statement of the list names, itself or through what it names. */
export function hoistedIn(statements) {
  const declared = new Map();
  for (const declaration of statements.flatMap(declarationsOf)) {
    const name = declaration.name?.text;
    if (name) declared.set(name, [...(declared.get(name) ?? []), declaration]);
  }

  const reached = new Set();
  const reach = (node) => {
    for (const name of namesIn(node)) {
      if (reached.has(name)) continue;
      reached.add(name);
      declared.get(name)?.forEach(reach);
    }
  };
  const hoisted = new Set();
  for (const statement of statements) {
    if (ts.isFunctionDeclaration(statement) && reached.has(statement.name?.text)) {
      hoisted.add(statement);
    }
    eagerParts(statement).forEach(reach);
  }
  return hoisted;
}
