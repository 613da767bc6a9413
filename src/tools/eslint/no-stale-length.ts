import type { Rule } from "eslint";
import { viewOf } from "../../../transformer/classic/view-program.js";
import { findStaleLengths } from "../shared/stale-length.js";
import { ts, type Node, type Services } from "./host.js";
import { decoratedFunctionsOf } from "./tree.js";

export const noStaleLength: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: {
      description: "Disallow a copied length that is more than the decorated function takes",
    },
    schema: [],
    messages: { stale: "{{message}}" },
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
        for (const { start, end, message } of findStaleLengths(ts, program, file, view)) {
          const loc = {
            start: sourceCode.getLocFromIndex(start),
            end: sourceCode.getLocFromIndex(end),
          };
          context.report({ loc, messageId: "stale", data: { message } });
        }
      },
    };
  },
};
