// Some rules misjudge a decorator, or take a function for the value that its decorators make of it,
// whatever tree they are given. This recognizes their false reports, so the processor can drop them.
import type { Linter } from "eslint";
import type TS from "typescript";
import type { Range } from "../../../transformer/text/range.js";
import { allDecorated, type InlineFunction, type Scan } from "../../../transformer/syntax/model.js";
import { walk, childrenOf, walkNodes } from "../../../transformer/syntax/walk.js";
import { covers } from "../shared/spans.js";
import { ts } from "./host.js";
import { resultsOfDecorated } from "./types.js";

type Report = Range & Linter.LintMessage;
type Check = (report: Report, scanned: Scan) => boolean;

/** By a rule's name without its plugin's, since several plugins have their own copy of a core rule. */
const CHECKS = new Map<string, Check>([
  ["unbound-method", isDecoratorItself],
  ["no-unused-private-class-members", isReadByDecorator],
  ["no-invalid-this", isThisOfField],
  // These see a bare function where a decorator is called.
  ["no-unused-expressions", nextToInline(/^[\s(]*$/, /^[\s);]*$/)],
  ["wrap-iife", nextToInline(/^[\s(]*$/, /^[\s)]*[(.?]/)],
  ["no-extra-bind", isBindOfDecorated],
  ["no-misused-promises", isMadeSynchronous],
  ["strict-void-return", isMadeVoid],
]);

/** The report's range is in the scanned text. */
export function isFalseReport(report: Report, scanned: Scan): boolean {
  return CHECKS.get(report.ruleId?.split("/").at(-1) ?? "")?.(report, scanned) ?? false;
}

function expressionsOf({ inline }: Scan): InlineFunction[] {
  return inline.filter(({ kind }) => kind === "inline");
}

/** For a report that spans a decorated expression and no more than this text on each side. */
function nextToInline(before: RegExp, after: RegExp): Check {
  return (report, scanned) => {
    const { text } = scanned.sourceFile;
    return expressionsOf(scanned).some(
      (each) =>
        covers(report, each) &&
        before.test(text.slice(report.start, each.start)) &&
        after.test(text.slice(each.end, report.end)),
    );
  };
}

/** The function may have no use for `this`, where its decorators have. */
function isBindOfDecorated({ start }: Range, scanned: Scan): boolean {
  const { text } = scanned.sourceFile;
  return expressionsOf(scanned).some(({ end }) =>
    /^[\s)]*\??[.[]\s*$/.test(text.slice(end, start)),
  );
}

/** In `on("click", @catching async () => {})` the callback is what the decorator returns. */
function isMadeSynchronous({ start }: Range, scanned: Scan): boolean {
  const source = scanned.inline.find((each) => isInSignature(start, each));
  return returnsOnly(source, scanned, (type) => !type.getProperty("then"));
}

/** The same for a rule that also reports what the function's own code returns. */
function isMadeVoid({ start, messageId }: Report, scanned: Scan): boolean {
  const returning = nodesAt(start, scanned.sourceFile).findLast(
    (node) => ts.isFunctionLike(node) && "body" in node && !!node.body && node.body.pos <= start,
  );
  const source = scanned.inline.find((each) =>
    messageId === "nonVoidReturn" ? each.written === returning : isInSignature(start, each),
  );
  const { Void, Undefined, Never } = ts.TypeFlags;
  return returnsOnly(source, scanned, ({ flags }) => (flags & (Void | Undefined | Never)) !== 0);
}

function isInSignature(offset: number, { decorators, written }: InlineFunction): boolean {
  return decorators.at(-1)!.end <= offset && offset < written.body!.pos;
}

function returnsOnly(
  source: InlineFunction | undefined,
  { sourceFile }: Scan,
  accepts: (type: TS.Type) => boolean,
): boolean {
  const results = source ? resultsOfDecorated(sourceFile.fileName, source) : [];
  const members = results.flatMap((type) => (type.isUnion() ? type.types : type));
  return members.length > 0 && members.every(accepts);
}

/** A decorator on a field's value is part of that value, though it is not visited as such. */
function isThisOfField({ start }: Range, { sourceFile }: Scan): boolean {
  const owner = nodesAt(start, sourceFile).findLast((node, index, path) => {
    const isInDecorator = path[index + 1] && ts.isDecorator(path[index + 1]);
    const bindsThis = ts.isFunctionLike(node) && !ts.isArrowFunction(node);
    return !isInDecorator && (bindsThis || ts.isPropertyDeclaration(node));
  });
  return !!owner && ts.isPropertyDeclaration(owner) && start >= owner.name.end;
}

/** From the file to the innermost node at an offset. */
function nodesAt(offset: number, sourceFile: TS.SourceFile): TS.Node[] {
  const holds = ({ pos, end }: TS.Node): boolean => pos <= offset && offset < end;
  return [...walk<TS.Node>([sourceFile], (node) => childrenOf(ts, node).filter(holds))];
}

/** `unbound-method` takes `@app.route` for a method torn off `app`, but it is called on `app`. */
function isDecoratorItself({ end }: Range, scanned: Scan): boolean {
  return allDecorated(scanned).some(({ decorators }) =>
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
function isReadByDecorator({ start }: Range, scanned: Scan): boolean {
  const path = nodesAt(start, scanned.sourceFile);
  const owner = path.findLast(ts.isClassLike) ?? scanned.sourceFile;
  const name = path.findLast(ts.isMemberName)?.text;
  return allDecorated(scanned)
    .filter((each) => owner.pos <= each.start && each.end <= owner.end)
    .flatMap(({ decorators }) => decorators.flatMap(({ node }) => [...walkNodes(ts, node)]))
    .some((node) => ts.isPropertyAccessExpression(node) && node.name.text === name);
}
