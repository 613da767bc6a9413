// Finds calls in the program's trees, and the call hierarchy item that makes each of them.
import type ts from "typescript";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { CallSyntax } from "../shared/call-syntax.js";

export class CallSites {
  readonly #ts: TypeScript;
  readonly #service: ts.LanguageService;
  readonly #syntax: CallSyntax;

  constructor(ts: TypeScript, service: ts.LanguageService) {
    this.#ts = ts;
    this.#service = service;
    this.#syntax = new CallSyntax(ts);
  }

  /** The item that calls the name at an offset. Undefined where the name is only mentioned. */
  callerAt(fileName: string, offset: number): ts.CallHierarchyItem | undefined {
    const ts = this.#ts;
    const name = this.#nodeAt(fileName, offset);
    if (!name || !this.#syntax.isCalled(name)) return undefined;

    const file = name.getSourceFile();
    const label = this.#syntax.labelAround(name);
    const item = label === undefined ? [] : this.#service.prepareCallHierarchy(fileName, label);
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
    const file = this.#service.getProgram()?.getSourceFile(fileName);
    return file ? this.#syntax.calleesOf(file, offset) : [];
  }

  #nodeAt(fileName: string, offset: number): ts.Node | undefined {
    const file = this.#service.getProgram()?.getSourceFile(fileName);
    return file && this.#syntax.nodeAt(file, offset);
  }
}
