// Keywords that TypeScript's parser lets stand before a function, and only its checker rejects. The
// runtime view would make something else of them, so they are refused.
import type ts from "typescript";
import type { Range } from "../text/range.js";
import type { DecoratedFunction } from "./model.js";
import { rangeOf, type Parser } from "./parser.js";

/** The first one, if there is any. */
export function misplacedKeywordOf(
  ts: Parser,
  sourceFile: ts.SourceFile,
  decorated: DecoratedFunction,
): Range | undefined {
  const found =
    unfinishedDeclarationBefore(ts, sourceFile, decorated) ?? misplacedModifier(ts, decorated);
  return found && rangeOf(ts, found, sourceFile);
}

function misplacedModifier(
  ts: Parser,
  { kind, declarations, implementation }: DecoratedFunction,
): ts.Node | undefined {
  const { AsyncKeyword, DeclareKeyword, DefaultKeyword, ExportKeyword } = ts.SyntaxKind;
  for (const { node } of declarations) {
    let allowed = [ExportKeyword];
    // A signature is removed, and its `declare` with it.
    const last = node === implementation.node ? [AsyncKeyword] : [AsyncKeyword, DeclareKeyword];
    let lastSeen: ts.Node | undefined;
    for (const modifier of node.modifiers ?? []) {
      if (lastSeen) return lastSeen;
      if (ts.isDecorator(modifier)) continue;
      if (kind === "function" && last.includes(modifier.kind)) lastSeen = modifier;
      else if (!allowed.includes(modifier.kind)) return modifier;
      allowed = modifier.kind === ExportKeyword && kind === "function" ? [DefaultKeyword] : [];
    }
  }
  return undefined;
}

/** A lone `const`, `let` or `var`, which would take in the statement that we write. */
function unfinishedDeclarationBefore(
  ts: Parser,
  sourceFile: ts.SourceFile,
  { declarations: [{ fullStart }], siblings }: DecoratedFunction,
): ts.Node | undefined {
  if (!/(?:const|let|var)$/.test(sourceFile.text.slice(Math.max(0, fullStart - 5), fullStart))) {
    return undefined;
  }
  const endsThere = (node: ts.Node): ts.Node | undefined =>
    node.end === fullStart ? node : undefined;
  for (let node = siblings.find(endsThere) as ts.Node | undefined; node;) {
    if (ts.isVariableStatement(node) && node.declarationList.declarations.length === 0) return node;
    const word = ts.isExpressionStatement(node) ? node.expression : undefined;
    if (word && ts.isIdentifier(word) && word.text === "let") return node;
    node = ts.forEachChild(node, endsThere);
  }
  return undefined;
}
