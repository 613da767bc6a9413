// What counts as a call, and as an item of the call hierarchy, in a tree whose nodes know their parents.
import type ts from "typescript";
import type { TypeScript } from "../../../../transformer/syntax/parser.js";

export class CallSyntax {
  readonly #ts: TypeScript;

  constructor(ts: TypeScript) {
    this.#ts = ts;
  }

  /** False where the name is only mentioned. */
  isCalled(name: ts.Node): boolean {
    const ts = this.#ts;
    const { parent } = name;
    // TypeScript counts every read of a member, since it may be a getter.
    const isMember = ts.isPropertyAccessExpression(parent) && parent.name === name;
    let callee = name;
    while (ts.isParenthesizedExpression(callee.parent) || ts.isNonNullExpression(callee.parent)) {
      callee = callee.parent;
    }
    return isMember || this.#calleeOf(callee.parent) === callee;
  }

  /** The offset of what names the item around a node. Undefined at the top level. */
  labelAround(node: ts.Node): number | undefined {
    const item = this.#ts.findAncestor(node, (each) => this.#labelOf(each) !== undefined);
    return item && this.#labelOf(item);
  }

  /** What the item named at an offset calls, without what the items inside it call. */
  calleesOf(file: ts.SourceFile, offset: number): ts.TextSpan[] {
    const ts = this.#ts;
    const name = this.nodeAt(file, offset);
    if (!name) return [];
    const { parent } = name;
    const hasValue = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
    const item = offset === 0 ? name.getSourceFile() : hasValue ? parent.initializer : parent;

    const callees: ts.TextSpan[] = [];
    const visit = (node: ts.Node): void => {
      if (this.#labelOf(node) !== undefined) return;
      const callee = this.#calleeOf(node);
      if (callee) callees.push({ start: callee.getStart(), length: callee.getWidth() });
      node.forEachChild(visit);
    };
    item?.forEachChild(visit);
    return callees;
  }

  #calleeOf(node: ts.Node): ts.Node | undefined {
    const ts = this.#ts;
    if (ts.isCallOrNewExpression(node) || ts.isDecorator(node)) return node.expression;
    if (ts.isTaggedTemplateExpression(node)) return node.tag;
    return ts.isJsxOpeningLikeElement(node) ? node.tagName : undefined;
  }

  /** For a node that is an item of the hierarchy, the offset of what names it. */
  #labelOf(node: ts.Node): number | undefined {
    const ts = this.#ts;
    if (ts.isClassStaticBlockDeclaration(node)) return node.getStart();
    if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) {
      const keyword = node.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword);
      return (node.name ?? keyword)?.getStart();
    }
    if (ts.isMethodDeclaration(node) || ts.isAccessor(node) || ts.isModuleDeclaration(node)) {
      return node.name.getStart();
    }
    if (
      !ts.isFunctionExpression(node) &&
      !ts.isArrowFunction(node) &&
      !ts.isClassExpression(node)
    ) {
      return undefined;
    }
    const { name, parent } = node as ts.FunctionExpression;
    if (name) return name.getStart();
    const isConstant =
      ts.isVariableDeclaration(parent) && ts.getCombinedNodeFlags(parent) & ts.NodeFlags.Const;
    return isConstant || ts.isPropertyDeclaration(parent) ? parent.name.getStart() : undefined;
  }

  nodeAt(file: ts.SourceFile, offset: number): ts.Node | undefined {
    let node: ts.Node | undefined = file;
    // Unlike `forEachChild`, this takes in JSDoc and keywords.
    while (node?.getChildCount()) node = node.getChildren().find(({ end }) => offset < end);
    return node && (offset === 0 || node.getStart() <= offset) ? node : undefined;
  }
}
