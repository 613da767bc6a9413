// The editors' warnings, with a rule for each kind.
import type { Rule } from "eslint";
import { viewOf } from "../../../transformer/classic/view-program.js";
import { runSync } from "../shared/asking.js";
import type { Check } from "../shared/warnings/check.js";
import { classicChecker } from "../shared/warnings/classic-checker.js";
import { implicitAny } from "../shared/warnings/implicit-any.js";
import { findWarnings } from "../shared/warnings/index.js";
import { lostFunction } from "../shared/warnings/lost-function.js";
import { staleLength } from "../shared/warnings/stale-length.js";
import { ts, type Node, type Services } from "./host.js";
import { decoratedFunctionsOf } from "./tree.js";

export const warningRules: Record<string, Rule.RuleModule> = {
  "no-stale-length": ruleOf(staleLength, "stale", "a copied length that does not fit the result"),
  "no-lost-function": ruleOf(lostFunction, "lost", "a decorator that returns void or its receiver"),
  "no-implicit-any": ruleOf(implicitAny, "any", "a parameter that a decorator leaves as any"),
};

function ruleOf(check: Check, messageId: string, fault: string): Rule.RuleModule {
  return {
    meta: {
      type: "problem",
      docs: { description: `Disallow ${fault}` },
      schema: [],
      messages: { [messageId]: "{{message}}" },
    },

    create(context) {
      const { sourceCode } = context;
      if (decoratedFunctionsOf(sourceCode.ast).length === 0) return {};
      const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices as Services;
      const file = esTreeNodeToTSNodeMap.get(sourceCode.ast as unknown as Node)?.getSourceFile();
      const view = file && viewOf(file);
      // Without type information there is nothing to go by.
      if (!program || !view) return {};
      return {
        Program() {
          const search = findWarnings(ts, classicChecker(ts, program), file, view, [check]);
          for (const { start, end, message } of runSync(search)) {
            const loc = {
              start: sourceCode.getLocFromIndex(start),
              end: sourceCode.getLocFromIndex(end),
            };
            context.report({ loc, messageId, data: { message } });
          }
        },
      };
    },
  };
}
