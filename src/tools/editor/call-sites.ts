// Finds calls in the program's trees, and the call hierarchy item that makes each of them.
import type ts from "typescript";
import type { TypeScript } from "../../../transformer/syntax/parser.js";

export class CallSites {
  readonly #ts: TypeScript;
  readonly #service: ts.LanguageService;

  constructor(ts: TypeScript, service: ts.LanguageService) {
    this.#ts = ts;
    this.#service = service;
  }

  /** The item that calls the name at an offset. Undefined where the name is only mentioned. */
  callerAt(fileName: string, offset: number): ts.CallHierarchyItem | undefined {
    const ts = this.#ts;
    const name = this.#nodeAt(fileName, offset);
    if (!name) return undefined;
    const { parent } = name;
    // TypeScript counts every read of a member, since it may be a getter.
    const isMember = ts.isPropertyAccessExpression(parent) && parent.name === name;
    let callee = name;
    while (ts.isParenthesizedExpression(callee.parent) || ts.isNonNullExpression(callee.parent)) {
      callee = callee.parent;
    }
    if (!isMember && this.#calleeOf(callee.parent) !== callee) return undefined;

    const file = name.getSourceFile();
    const label = ts.findAncestor(name, (node) => this.#labelOf(node) !== undefined);
    const item = label && this.#service.prepareCallHierarchy(fileName, this.#labelOf(label)!);
    return (
      [item].flat()[0] ?? {
        name: file.fileName,
        kind: ts.ScriptElementKind[ts.isExternalModule(file) ? "moduleElement" : "scriptElement"],
        kindModifiers: "",
        file: file.fileName,
        span: { start: 0, length: file.end },
        selectionSpan: { start: 0, length: 0 },
      }
    );
  }

  /** The declaration of the value that the name at a cursor refers to, past any import. */
  declarationOf(fileName: string, offset: number): ts.Declaration | undefined {
    const ts = this.#ts;
    const name = [offset, offset - 1]
      .map((at) => this.#nodeAt(fileName, at))
      .find((node) => node && ts.isIdentifier(node));
    if (!name) return undefined;
    const parent = name.parent as ts.NamedDeclaration;
    const isUse =
      parent.name !== name || ts.isPropertyAccessExpression(parent) || ts.isJSDocLinkLike(parent);
    if (!isUse) return undefined;
    const checker = this.#service.getProgram()!.getTypeChecker();
    const symbol = checker.getSymbolAtLocation(name);
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    return (isAlias ? checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
  }

  /** What the item named at an offset calls, without what the items inside it call. */
  calleesOf(fileName: string, offset: number): ts.TextSpan[] {
    const ts = this.#ts;
    const name = this.#nodeAt(fileName, offset);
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

  #nodeAt(fileName: string, offset: number): ts.Node | undefined {
    const file = this.#service.getProgram()?.getSourceFile(fileName);
    let node: ts.Node | undefined = file;
    // Unlike `forEachChild`, this takes in JSDoc and keywords.
    while (node?.getChildCount()) node = node.getChildren().find(({ end }) => offset < end);
    return node && (offset === 0 || node.getStart() <= offset) ? node : undefined;
  }
}
