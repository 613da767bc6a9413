// What the types show to be wrong with a decorated function, though it compiles. tsserver, the
// language server and ESLint pass on whatever is found here. A build never asks.
import type ts from "typescript";
import { nodeAt } from "../../../../transformer/classic/view-nodes.js";
import { commentsAbove } from "../../../../transformer/syntax/comments.js";
import type { TypeScript } from "../../../../transformer/syntax/parser.js";
import type { Range } from "../../../../transformer/text/range.js";
import { ImplicitAny } from "../../../../transformer/views/implicit-any.js";
import type { TypesView } from "../../../../transformer/views/types-view.js";
import { forAll, type Asking } from "../asking.js";
import type { Check, Subject, Warning } from "./check.js";
import type { Call, Checker, Node } from "./checker.js";
import { implicitAny } from "./implicit-any.js";
import { lostFunction } from "./lost-function.js";
import { staleLength } from "./stale-length.js";

const CHECKS: Check[] = [staleLength, lostFunction, implicitAny];

/** `file` is the view as the checker has parsed it. */
export function* findWarnings(
  ts: TypeScript,
  checker: Checker,
  file: Node,
  view: TypesView,
  checks = CHECKS,
): Asking<Warning[]> {
  // The two compilers' trees are walked alike.
  const at = (place: Range): Node => nodeAt([file as ts.Node], place);
  const found = yield* forAll(
    [...view.functions, ...withUntypedNames(ts, view)],
    function* (viewed) {
      const { source, decorators, implementation, untypedNames } = viewed;
      const calls = decorators.map((each) => at(each).parent as Call);
      if (!calls.every((each) => checker.syntax.isCallExpression(each))) return [];
      const untyped = untypedNames.map((each) => {
        const start = view.mapped.toView(each.start)!;
        return { ...each, node: at({ start, end: start + 1 }) };
      });
      const isInline = "written" in source;
      const name = isInline ? source.functionName : (source.name ?? "default");
      const subject: Subject = {
        ts,
        source,
        label: name && typeof name === "string" ? `'${name}'` : "function",
        isDiscarded: isInline && source.startsStatement,
        checker,
        calls,
        implementation: at(implementation),
        untyped,
      };
      return yield* forAll(checks, (check) => check(subject));
    },
  );
  return found.flat(2);
}

/** An inline function is in its calls whatever its parameters are, so its view has not looked at them. */
function withUntypedNames(ts: TypeScript, { scan, strictness, inline }: TypesView) {
  const finder = new ImplicitAny(ts, scan, strictness);
  return inline.map((viewed) => {
    const comments = commentsAbove(scan.sourceFile.text, viewed.source.node.pos);
    return { ...viewed, untypedNames: finder.namesIn(viewed.source, comments) };
  });
}
