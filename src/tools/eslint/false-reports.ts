// Two rules of typescript-eslint misjudge code in a function's decorators, whatever tree they are
// given. This recognizes their false reports, so that the processor can drop them.
import type { Linter } from "eslint";
import type TS from "typescript";
import { Lines } from "../../../transformer/text/lines.js";
import type { Range } from "../../../transformer/text/range.js";
import type { Scan } from "../../../transformer/syntax/model.js";
import { ts } from "./host.js";

const CHECKS = new Map([
  ["@typescript-eslint/unbound-method", isDecoratorItself],
  ["@typescript-eslint/no-unused-private-class-members", isReadByDecorator],
]);

export function isFalseReport(message: Linter.LintMessage, scanned: Scan): boolean {
  const { ruleId, line, column, endLine = line, endColumn = column } = message;
  const check = CHECKS.get(ruleId ?? "");
  if (!check) return false;
  const lines = new Lines(scanned.sourceFile.text);
  const start = lines.offsetAt(line - 1, column - 1);
  return check({ start, end: lines.offsetAt(endLine - 1, endColumn - 1) }, scanned);
}

/** `unbound-method` takes `@app.route` for a method torn off `app`, but it is called on `app`. */
function isDecoratorItself({ end }: Range, { functions }: Scan): boolean {
  return functions.some(({ decorators }) =>
    decorators.some(({ node }) => {
      let callee: TS.Expression = node.expression;
      while (ts.isParenthesizedExpression(callee) || ts.isNonNullExpression(callee)) {
        callee = callee.expression;
      }
      const isMember =
        ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee);
      return isMember && callee.end === end;
    }),
  );
}

/** `no-unused-private-class-members` never visits our nodes, so it misses `@retry(this.#limit)`. */
function isReadByDecorator(member: Range, { functions, sourceFile }: Scan): boolean {
  let owner: TS.Node = sourceFile;
  let name: string | undefined;
  const descend = (node: TS.Node): void => {
    if (member.start < node.pos || member.start >= node.end) return;
    if (ts.isClassLike(node)) owner = node;
    if (ts.isMemberName(node)) name = node.text;
    ts.forEachChild(node, descend);
  };
  descend(sourceFile);

  const reads = (node: TS.Node): boolean | undefined =>
    (ts.isPropertyAccessExpression(node) && node.name.text === name) ||
    ts.forEachChild(node, reads);
  return functions
    .filter(({ start, end }) => owner.pos <= start && end <= owner.end)
    .some(({ decorators }) => decorators.some(({ node }) => reads(node)));
}
