// Some tools drop a function's decorators without a word. The import throws unless fndeco removed it.
import type { Rule, SourceCode } from "eslint";
import { loadsRequired, REQUIRED } from "../../../transformer/syntax/required.js";
import { parse } from "../../../transformer/syntax/scan.js";
import { isJavaScript } from "../../../transformer/text/file-kind.js";
import { ts } from "./host.js";
import { decoratedFunctionsOf } from "./tree.js";

const USES_COMMONJS = /\brequire\(|\bmodule\.exports\b|\bexports\.\w/;
/** Comments that take effect only above all code. */
const ABOUT_FILE =
  /^\/\/\/\s*<|@ts-(?:no)?check|@jsx|@(?:jest|vitest)-environment|eslint-disable\s/;

export const requireGuard: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: {
      description: `Require an import of ${REQUIRED} in a file that has a decorated function`,
    },
    fixable: "code",
    schema: [],
    messages: {
      missing: "Add {{guard}} so that this file throws where a tool has dropped its decorators.",
    },
  },

  create(context) {
    const { sourceCode, filename } = context;
    const decorators = decoratedFunctionsOf(sourceCode.ast).map(
      ({ source }) => source.decorators[0],
    );
    const first = decorators.sort((a, b) => a.start - b.start).at(0);
    if (!first) return {};
    const file = parse(ts, sourceCode.text, filename);
    if (file.statements.some((statement) => loadsRequired(ts, statement))) return {};

    const isCommonJs =
      /\.cjs$/i.test(filename) ||
      (isJavaScript(filename) && !ts.isExternalModule(file) && USES_COMMONJS.test(file.text));
    const guard = isCommonJs ? `require("${REQUIRED}");` : `import "${REQUIRED}";`;
    const [start, end] = [first.start, first.end].map((at) => sourceCode.getLocFromIndex(at));
    return {
      Program: () =>
        context.report({
          loc: { start, end },
          messageId: "missing",
          data: { guard },
          fix: () => addFirst(sourceCode, guard),
        }),
    };
  },
};

/** It goes first, but below the directives and the comments that are about the whole file. */
function addFirst(sourceCode: SourceCode, statement: string): Rule.Fix {
  const { ast, text } = sourceCode;
  const lineBreak = /\r?\n/.exec(text)?.[0] ?? "\n";
  const after = (end: number): Rule.Fix => {
    const lineEnd = end + /^[ \t]*(?:\/\/.*)?/.exec(text.slice(end))![0].length;
    return { range: [lineEnd, lineEnd], text: lineBreak + statement };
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
  return shebang ? after(shebang[0].length) : { range: [0, 0], text: statement + lineBreak };
}
