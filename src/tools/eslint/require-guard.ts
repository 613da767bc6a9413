// Some tools drop a function's decorators without a word. The import throws unless fndeco removed it.
import type { Rule, SourceCode } from "eslint";
import { decoratedFunctionsOf } from "./tree.js";

const GUARD = "fndeco/required";
const IMPORT = `import "${GUARD}";`;
/** Comments that take effect only above all code. */
const ABOUT_FILE =
  /^\/\/\/\s*<|@ts-(?:no)?check|@jsx|@(?:jest|vitest)-environment|eslint-disable\s/;

export const requireGuard: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: `Require ${IMPORT} in a file that has a decorated function` },
    fixable: "code",
    schema: [],
    messages: {
      missing: `Add ${IMPORT} so that this file throws where a tool has dropped its decorators.`,
    },
  },

  create(context) {
    const { sourceCode } = context;
    const starts = decoratedFunctionsOf(sourceCode.ast).map(({ source }) => source.decorators[0]);
    const first = starts.sort((a, b) => a.start - b.start).at(0);
    if (!first) return {};
    return {
      Program({ body }) {
        const isGuarded = body.some(
          (each) =>
            each.type === "ImportDeclaration" &&
            each.source.value === GUARD &&
            each.specifiers.length === 0,
        );
        if (isGuarded) return;
        const [start, end] = [first.start, first.end].map((at) => sourceCode.getLocFromIndex(at));
        context.report({
          loc: { start, end },
          messageId: "missing",
          fix: () => addImport(sourceCode),
        });
      },
    };
  },
};

/** It goes first, but below the directives and the comments that are about the whole file. */
function addImport(sourceCode: SourceCode): Rule.Fix {
  const { ast, text } = sourceCode;
  const lineBreak = /\r?\n/.exec(text)?.[0] ?? "\n";
  const after = (end: number): Rule.Fix => {
    const lineEnd = end + /^[ \t]*(?:\/\/.*)?/.exec(text.slice(end))![0].length;
    return { range: [lineEnd, lineEnd], text: lineBreak + IMPORT };
  };
  const directive = ast.body.findLast(
    (each) => "directive" in each && each.directive !== undefined,
  );
  if (directive) return after(directive.range![1]);

  const codeStart = ast.tokens[0].range[0];
  const comments = ast.comments.filter(({ range }) => range![1] <= codeStart);
  const header = comments.findLast(({ range }) => {
    const isSetApart = /^[ \t]*\r?\n\s*\n/.test(text.slice(range![1]));
    return isSetApart || ABOUT_FILE.test(text.slice(...range!));
  });
  if (header) return after(header.range![1]);
  const shebang = /^#!.*/.exec(text);
  return shebang ? after(shebang[0].length) : { range: [0, 0], text: IMPORT + lineBreak };
}
