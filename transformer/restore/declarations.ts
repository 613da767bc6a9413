// Tidies a declaration file that was emitted from types views. It edits text, not a tree, because
// the native compiler gives nothing else.
import type ts from "typescript";
import { isDocumentation, commentsAbove } from "../syntax/comments.js";
import { insertion, MappedText, replacement, type Edit } from "../text/mapped-text.js";
import type { Range } from "../text/range.js";
import { DEFAULT_STAND_IN } from "../views/names.js";
import { parse } from "../syntax/scan.js";
import type { PlainTypesView } from "../views/types-view.js";
import { startOf, type Parser } from "../syntax/parser.js";

interface Cleanup {
  ts: Parser;
  sourceFile: ts.SourceFile;
  edits: Edit[];
}

/** Removes generated names and gives overloads their JSDoc. Undefined where nothing changes. */
export function cleanDeclarations(
  ts: Parser,
  text: string,
  views: readonly PlainTypesView[],
  { removeComments }: { removeComments?: boolean } = {},
): MappedText | undefined {
  const typeSources = new Set<string>();
  const overloadDocs = new Map<string, (string | undefined)[]>();
  for (const { functions, scan } of views) {
    for (const { typeSource, source } of functions) {
      if (typeSource) typeSources.add(typeSource);
      const docs = source.declarations
        .slice(0, -1)
        .map(({ fullStart }) => commentsAbove(scan.sourceFile.text, fullStart))
        .map((comments) => comments.findLast(isDocumentation)?.text);
      if (!removeComments && docs.length > 1 && docs.some(Boolean)) {
        const name = typeSource ?? source.name ?? DEFAULT_STAND_IN;
        // Functions of one name in different namespaces cannot be told apart, so get no JSDoc.
        overloadDocs.set(name, overloadDocs.has(name) ? [] : docs);
      }
    }
  }
  if (typeSources.size === 0 && overloadDocs.size === 0) return undefined;

  const context: Cleanup = { ts, sourceFile: parse(ts, text, "declarations.d.ts"), edits: [] };
  const textOf = (node: ts.Node | undefined): string =>
    node ? text.slice(rangeOf(context, node).start, node.end) : "";
  const visit = (container: ts.Node): void => {
    const declared = new Map<string, ts.Statement[]>();
    const constants: [ts.VariableStatement, string, ts.TypeNode][] = [];
    ts.forEachChild(container, (child) => {
      if (ts.isModuleDeclaration(child) || ts.isModuleBlock(child)) visit(child);
      const name = textOf(nameOf(ts, child));
      if (!name) return;
      declared.set(name, [...(declared.get(name) ?? []), child as ts.Statement]);
      const type = ts.isVariableStatement(child) && child.declarationList.declarations[0].type;
      if (type) constants.push([child, name, type]);
    });
    for (const [statement, name, type] of constants) {
      documentOverloads(context, type, overloadDocs.get(name) ?? []);
      const queried = ts.isTypeQueryNode(type) ? textOf(type.exprName) : "";
      if (typeSources.has(queried)) fold(context, statement, name, declared.get(queried) ?? []);
    }
  };
  visit(context.sourceFile);
  return context.edits.length > 0 ? new MappedText(text, context.edits) : undefined;
}

/** Makes `const f: typeof source` and the declarations of `source` into one thing, named `f`. */
function fold(
  context: Cleanup,
  binding: ts.VariableStatement,
  name: string,
  sources: readonly ts.Statement[],
): void {
  const { ts, edits } = context;
  const typeOf = (statement: ts.VariableStatement): Range =>
    rangeOf(context, statement.declarationList.declarations[0].type!);
  const remove = ({ pos, end }: ts.Node): number => edits.push({ start: pos, end, pieces: [] });

  const [first] = sources;
  if (!first) return;
  if (ts.isVariableStatement(first)) {
    edits.push({ ...typeOf(binding), pieces: [{ kind: "moved", range: typeOf(first) }] });
    remove(first);
    // The native compiler keeps the `@type` comment that gave a JavaScript binding its type.
    const [{ name: nameNode }] = binding.declarationList.declarations;
    edits.push(replacement({ start: nameNode.pos, end: rangeOf(context, nameNode).start }, " "));
    return;
  }
  // For JavaScript, tsc declares a callable constant as a function, and a namespace if need be.
  const isExported = binding.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  for (const source of sources) {
    if (isExported) edits.push(insertion(rangeOf(context, source).start, "export "));
    edits.push(replacement(rangeOf(context, nameOf(ts, source)!), name));
  }
  remove(binding);
}

/** tsc leaves the comments out when it spells overloads as the call signatures of a type. */
function documentOverloads(
  context: Cleanup,
  type: ts.TypeNode,
  docs: readonly (string | undefined)[],
): void {
  const { ts, sourceFile } = context;
  const parts: readonly ts.TypeNode[] = ts.isIntersectionTypeNode(type) ? type.types : [type];
  const literal = parts.find(ts.isTypeLiteralNode);
  const signatures = literal?.members.filter(ts.isCallSignatureDeclaration) ?? [];
  if (signatures.length !== docs.length) return;
  signatures.forEach((signature, index) => {
    const { start } = rangeOf(context, signature);
    const lineBreak = sourceFile.text.slice(signature.pos, start);
    const doc = docs[index];
    if (!doc || lineBreak.trim()) return;
    const indented = doc.replace(/\s*[\r\n]\s*/g, `${lineBreak} `);
    context.edits.push(insertion(start, indented + lineBreak));
  });
}

function nameOf(ts: Parser, node: ts.Node): ts.Node | undefined {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations[0].name;
  return ts.isFunctionDeclaration(node) || ts.isModuleDeclaration(node) ? node.name : undefined;
}

function rangeOf({ ts, sourceFile }: Cleanup, node: ts.Node): Range {
  return { start: startOf(ts, node, sourceFile), end: node.end };
}
