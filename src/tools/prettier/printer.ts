// Prints decorators, and leaves everything else to Prettier's printer.
import { util, type AstPath, type Doc, type ParserOptions, type Printer } from "prettier";
import { builders, utils } from "prettier/doc";
import * as estree from "prettier/plugins/estree";
import { withHead, withoutLeadingSemicolon } from "./inline-docs.js";
import {
  isDecorated,
  isDecoratedStatement,
  isDecorator,
  isIgnored,
  LAYOUT,
  UNCHAINED,
  WHOLE,
  type Comment,
  type DecoratedNode,
  type DecoratorNode,
  type HeadComment,
  type Node,
} from "./nodes.js";

type Print = Parameters<Printer<Node>["print"]>[2];
type Locator = Record<"locStart" | "locEnd", (node: Node) => number>;

/** A comment with the nodes around it. */
interface CommentPlace {
  comment: Comment;
  precedingNode?: Node;
  enclosingNode?: Node;
  followingNode?: Node;
}

type CommentHandler = (place: CommentPlace) => boolean;

interface StockPrinter extends Omit<Printer<Node>, "features" | "handleComments"> {
  features?: { experimental_locForRangeFormat?: Locator };
  handleComments: Record<"ownLine" | "endOfLine" | "remaining", CommentHandler>;
}

export const AST_FORMAT = "fndeco-estree";

const { group, hardline, indent, line, lineSuffix, softline } = builders;
const stock = (estree as unknown as { printers: { estree: StockPrinter } }).printers.estree;
const rangeLocator = stock.features?.experimental_locForRangeFormat;

export const printer: StockPrinter = {
  ...stock,
  features: {
    ...stock.features,
    // Prettier 3.10 asks here how far a node reaches when it formats a selection. 3.0 does not.
    experimental_locForRangeFormat: rangeLocator && {
      locStart: (node) => node[WHOLE]?.start ?? rangeLocator.locStart(node),
      locEnd: (node) => node[WHOLE]?.end ?? rangeLocator.locEnd(node),
    },
  },

  // Prettier 3.0 looks for the comment while it prints a node, which it does not do for ours.
  hasPrettierIgnore:
    stock.hasPrettierIgnore ??
    (({ node }) =>
      (isDecoratedStatement(node) || isDecorator(node) || UNCHAINED in node) && isIgnored(node)),

  handleComments: {
    ...stock.handleComments,
    ownLine: pastDecorators(stock.handleComments.ownLine),
    endOfLine: pastDecorators(stock.handleComments.endOfLine),
    remaining: pastDecorators(stock.handleComments.remaining),
  },

  getVisitorKeys(node, ignored) {
    if (isDecoratedStatement(node)) return ["functionDecorators", "body"];
    const keys = stock.getVisitorKeys!(node, ignored);
    return isDecorated(node) ? ["functionDecorators", ...keys] : keys;
  },

  print(path, options, print, args) {
    const { node } = path;
    if (isDecorator(node)) return printExpression(node, print);
    if (UNCHAINED in node) return print("expression");
    const printStock = (): Doc => stock.print(path, options, print, args);
    if (isDecoratedArrowStatement(node)) return withoutLeadingSemicolon(printStock());
    if (!isDecorated(node)) return printStock();
    if (isIgnored(node)) {
      // Prettier 3.0 then prints its text, which has the decorators in it. Later ones do not get here.
      node.prettierIgnore = true;
      return printStock();
    }

    const head = printHead(node, options, print);
    if (isDecoratedStatement(node)) return [head, print("body")];
    if (node[LAYOUT].position === "member") return [head, printStock()];
    const isFlat = isHugged(args) && canBeFlat(node, head, options.originalText);
    return withHead(node, isFlat ? utils.removeLines(head) : head, printStock);
  },
};

/** Whether Prettier is trying the function on the line of the call that it is an argument of. */
function isHugged(args: unknown): boolean {
  const { expandFirstArg, expandLastArg } = (args ?? {}) as Record<string, boolean | undefined>;
  return Boolean(expandFirstArg || expandLastArg);
}

/**
 * The call's arguments are to break before a decorator's do. Not so for an object, which stays broken
 * once it is, so that a second run would decide otherwise.
 */
function canBeFlat({ functionDecorators }: DecoratedNode, head: Doc, text: string): boolean {
  const hasObject = functionDecorators.some(({ range }) => text.slice(...range).includes("{"));
  return !hasObject && !utils.willBreak(head);
}

/** A comment just inside a member or a function must not be taken for one after its last decorator. */
function pastDecorators(handle: CommentHandler): CommentHandler {
  return (place) => {
    const { comment, precedingNode, enclosingNode, followingNode } = place;
    if (!precedingNode || !isDecorator(precedingNode)) return handle(place);
    if (handle({ ...place, precedingNode: undefined })) return true;
    if (followingNode) util.addLeadingComment(followingNode, comment);
    else util.addTrailingComment(enclosingNode, comment);
    return true;
  };
}

function isDecoratedArrowStatement({ type, expression }: Node & { expression?: Node }): boolean {
  const isArrow = type === "ExpressionStatement" && expression!.type === "ArrowFunctionExpression";
  return isArrow && isDecorated(expression!);
}

/** The decorators and the comments among them, up to the token that follows. */
function printHead(node: DecoratedNode, options: ParserOptions<Node>, print: Print): Doc {
  const { position, hasOwnLines, afterDecorators } = node[LAYOUT];
  const isInline = position === "expression";
  const isLineComment = ({ comment }: HeadComment): boolean => comment.type.endsWith("Line");
  const text = ({ comment }: HeadComment): Doc =>
    stock.printComment!({ node: comment } as unknown as AstPath<Node>, options);
  const leading = (each: HeadComment): Doc => {
    const endsLine = isInline ? isLineComment(each) : each.endsLine;
    return [text(each), endsLine ? hardline : " "];
  };
  // As after any code, a line comment does not count towards the width.
  const trailing = (each: HeadComment): Doc =>
    isLineComment(each) ? lineSuffix([" ", text(each)]) : [" ", text(each)];

  const decorators = node.functionDecorators.map((decorator, index) => {
    const { before, after } = decorator[LAYOUT];
    const written = [before.map(leading), "@", print(["functionDecorators", index])];
    if (isInline) return [written, " ", after.map(leading)];
    return [written, after.map(trailing), hasOwnLines ? hardline : line];
  });
  return [group(decorators), afterDecorators.map(leading)];
}

function printExpression(node: DecoratorNode, print: Print): Doc {
  const expression = print("expression");
  // Left bare, a comment would be read as one among the decorators on the next run.
  if (node.expression.comments?.length) {
    return group(["(", indent([softline, expression]), softline, ")"]);
  }
  return node[LAYOUT].hasParentheses ? group(["(", expression, ")"]) : expression;
}
