// What TypeScript's parser says about a text, with none of fndeco's code in between.
import ts from "typescript";

export const parse = (text, fileName) =>
  ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);

export function nodesIn(root, isWanted) {
  const found = [];
  const visit = (node) => {
    if (isWanted(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

function isOnClass({ parent }) {
  const owner = ts.isParameter(parent) ? parent.parent : parent;
  return ts.isClassLike(owner) || (ts.isClassElement(owner) && ts.isClassLike(owner.parent));
}

/** The decorators that are not a class's business. */
export const functionDecorators = (sourceFile) =>
  nodesIn(sourceFile, (node) => ts.isDecorator(node) && !isOnClass(node));
