// Prints the plugin's two nodes, and leaves every other to Prettier's printer.
import type { AstPath, Doc, ParserOptions, Printer } from "prettier";
import { builders } from "prettier/doc";
import * as estree from "prettier/plugins/estree";
import {
  isDecorated,
  isDecorator,
  isIgnoreComment,
  LAYOUT,
  WHOLE,
  type DecoratedNode,
  type DecoratorNode,
  type HeadComment,
  type Node,
} from "./nodes.js";

type Print = Parameters<Printer<Node>["print"]>[2];
type Locator = Record<"locStart" | "locEnd", (node: Node) => number>;

interface StockPrinter extends Omit<Printer<Node>, "features"> {
  features?: { experimental_locForRangeFormat?: Locator };
}

export const AST_FORMAT = "fndeco-estree";

const { group, hardline, indent, lineSuffix, softline } = builders;
const stock = (estree as unknown as { printers: { estree: StockPrinter } }).printers.estree;
const rangeLocator = stock.features?.experimental_locForRangeFormat;

export const printer: StockPrinter = {
  ...stock,
  features: {
    ...stock.features,
    experimental_locForRangeFormat: rangeLocator && {
      locStart: (node) => node[WHOLE]?.start ?? rangeLocator.locStart(node),
      locEnd: (node) => node[WHOLE]?.end ?? rangeLocator.locEnd(node),
    },
  },

  // Prettier 3.0 looks for the comment while it prints a node, which it does not do for ours.
  hasPrettierIgnore:
    stock.hasPrettierIgnore ??
    (({ node }) =>
      LAYOUT in node && Boolean(node.prettierIgnore ?? node.comments?.some(isIgnoreComment))),

  getVisitorKeys: (node, ignored) =>
    isDecorated(node) ? ["functionDecorators", "body"] : stock.getVisitorKeys!(node, ignored),

  print(path, options, print, args) {
    const { node } = path;
    if (isDecorated(node)) return printDecorated(path as AstPath<DecoratedNode>, options, print);
    if (isDecorator(node)) return printExpression(node, print);
    return stock.print(path, options, print, args);
  },
};

function printDecorated(
  path: AstPath<DecoratedNode>,
  options: ParserOptions<Node>,
  print: Print,
): Doc {
  const text = ({ comment }: HeadComment): Doc =>
    stock.printComment!({ node: comment } as unknown as AstPath<Node>, options);
  const leading = (each: HeadComment): Doc => [text(each), each.endsLine ? hardline : " "];
  // As after any code, a line comment does not count towards the width.
  const trailing = (each: HeadComment): Doc =>
    each.comment.type.endsWith("Line") ? lineSuffix([" ", text(each)]) : [" ", text(each)];

  const decorators = path.node.functionDecorators.map((decorator, index) => {
    const { before, after } = decorator[LAYOUT];
    const expression = print(["functionDecorators", index]);
    return [before.map(leading), "@", expression, after.map(trailing), hardline];
  });
  return [decorators, path.node[LAYOUT].beforeBody.map(leading), print("body")];
}

function printExpression(node: DecoratorNode, print: Print): Doc {
  const expression = print("expression");
  // Left bare, a comment would be read as one among the decorators on the next run.
  if (node.expression.comments?.length) {
    return group(["(", indent([softline, expression]), softline, ")"]);
  }
  return node[LAYOUT].hasParentheses ? group(["(", expression, ")"]) : expression;
}
