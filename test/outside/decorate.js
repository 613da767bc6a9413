// Puts `@wrapForTest` on every function that can take a decorator. Lines keep their numbers.
import ts from "typescript";
import { hoistedIn, isFunctionValue } from "./hoisting.js";
import { isTest } from "./sources.js";

export const DECORATOR_TYPE = "declare function wrapForTest<F>(fn: F): F;\n";

/** A real wrapper, so that `this`, `new`, `name` and `length` all have to survive it. */
export const DECORATOR = `globalThis.wrapForTest = (fn) => {
  function wrapper(...values) {
    globalThis.wrappedCalls = (globalThis.wrappedCalls ?? 0) + 1;
    return new.target ? Reflect.construct(fn, values, new.target) : fn.apply(this, values);
  }
  wrapper.prototype = fn.prototype;
  return wrapper;
};`;

function isTarget(statement) {
  if (ts.isFunctionDeclaration(statement)) return statement.body !== undefined;
  if (!ts.isVariableStatement(statement)) return false;
  const { declarations, flags } = statement.declarationList;
  const isConst = (flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.Const;
  return isConst && declarations.length === 1 && isFunctionValue(declarations[0].initializer);
}

const mergesWithNamespace = (statement, statements) =>
  ts.isFunctionDeclaration(statement) &&
  statements.some(
    (each) => ts.isModuleDeclaration(each) && each.name.text === statement.name?.text,
  );

function decorateFile(path, text, counts) {
  const sourceFile = ts.createSourceFile(
    path,
    text,
    { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone },
    true,
  );
  const starts = [];
  const visit = (node) => {
    const targets = node.statements?.filter(isTarget) ?? [];
    const hoisted = targets.some(ts.isFunctionDeclaration) ? hoistedIn(node.statements) : new Set();
    for (const target of targets) {
      if (hoisted.has(target)) counts.hoisted++;
      else if (mergesWithNamespace(target, node.statements)) counts.merged++;
      else starts.push(target.getStart());
    }
    ts.forEachChild(node, visit);
  };
  visit(sourceFile);
  counts.decorated += starts.length;
  starts.sort((a, b) => a - b);
  return [0, ...starts]
    .map((start, index) => text.slice(start, starts[index]))
    .join("@wrapForTest ");
}

/** The decorated sources, and how many functions were decorated or left out, by reason. */
export function decorate(sources) {
  const counts = { decorated: 0, hoisted: 0, merged: 0 };
  const entries = Object.entries(sources).map(([path, text]) => [
    path,
    isTest(path) ? text : decorateFile(path, text, counts),
  ]);
  return { sources: Object.fromEntries(entries), counts };
}
