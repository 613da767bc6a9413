// The transformer for hosts that parse the original themselves and check no types.
import type ts from "typescript";
import type { DecoratedFunction, Scan } from "../src/core/model.js";
import { innerName } from "../src/core/names.js";
import { checkOptions, type TransformOptions } from "../src/core/options.js";
import { assertCompilable, scan } from "../src/core/scan.js";
import { loadTypeScript, type TypeScript } from "../src/core/typescript.js";
import { findVersionProblem } from "./plugin-entry.js";
import { emitsEsModule, rewriteFile, type FunctionNodes } from "./runtime-statements.js";

export interface TransformerOptions extends TransformOptions {
  /** The compiler that runs the transformer, where that is not the `typescript` fndeco finds. */
  typescript?: TypeScript;
}

/** What the emitter knows from the checker. TypeScript's own transformers use it; it has no typings. */
interface EmitResolver {
  markLinkedReferences(node: ts.Node): void;
  isValueAliasDeclaration(node: ts.Node): boolean;
}

/** Makes a `before` transformer. It throws a `FndecoError` where a decorator cannot be applied. */
export function createTransformer(
  options: TransformerOptions = {},
): ts.TransformerFactory<ts.SourceFile> {
  checkOptions(options, ["typescript"]);
  return (context) => (sourceFile) => {
    const ts = options.typescript ?? loadTypeScript();
    assertSameCompiler(ts, sourceFile);
    const scanned = scan(ts, ts.getOriginalNode(sourceFile) as ts.SourceFile);
    if (!scanned) return sourceFile;
    assertCompilable(scanned, sourceFile.fileName);

    const resolver = (context as { getEmitResolver?(): EmitResolver }).getEmitResolver?.();
    const pending = new Map<ts.Node, DecoratedFunction>();
    for (const source of scanned.functions) {
      for (const { node } of source.declarations) pending.set(node, source);
      for (const { node } of source.decorators) markImportsUsed(ts, resolver, node);
    }
    const replacements = (statement: ts.Statement): FunctionNodes | null | undefined => {
      const source = pending.get(statement);
      if (!source) return undefined;
      pending.delete(statement);
      return statement === source.implementation.node ? nodesOf(ts, source) : null;
    };

    const starts = scanned.functions
      .flatMap(({ declarations }) => declarations.map(({ start }) => start))
      .sort((a, b) => a - b);
    const preserve = options.preserve ?? true;
    const rewrite = { ts, context, scan: scanned, preserve, replacements, starts };
    const rewritten = rewriteFile(rewrite, sourceFile);
    if (pending.size > 0) {
      throw new Error(
        `fndeco: another transformer changed a decorated function in ${JSON.stringify(sourceFile.fileName)}. ` +
          `List fndeco's transformer first in "before".`,
      );
    }
    return emitsEsModule(ts, context.getCompilerOptions(), sourceFile)
      ? rewritten
      : exportAfterDecorating(ts, context, resolver, scanned, rewritten);
  };
}

function assertSameCompiler(ts: TypeScript, sourceFile: ts.SourceFile): void {
  const problem = findVersionProblem(ts.version);
  if (problem) throw new Error(problem);
  // Node kinds are numbered anew in each release.
  if (sourceFile.kind !== ts.SyntaxKind.SourceFile) {
    throw new Error(
      `fndeco: this file was not parsed by TypeScript ${ts.version}, which the transformer uses. ` +
        `Pass it the compiler that runs it: createTransformer({ typescript }).`,
    );
  }
}

/** The checker skips a function's decorators, so tsc would drop the imports that only they use. */
function markImportsUsed(ts: TypeScript, resolver: EmitResolver | undefined, node: ts.Node): void {
  resolver?.markLinkedReferences(node);
  ts.forEachChild(node, (child) => markImportsUsed(ts, resolver, child));
}

function nodesOf(ts: TypeScript, source: DecoratedFunction): FunctionNodes {
  const { node } = source.implementation;
  const implementation = ts.isFunctionDeclaration(node)
    ? node
    : node.declarationList.declarations[0];
  return {
    source,
    first: source.declarations[0].node,
    last: node,
    name: implementation.name as ts.Identifier | undefined,
    decorators: source.decorators.map((each) => each.node.expression),
    implementation,
  };
}

/**
 * tsc hoists the CommonJS export of `export { f }` when it knows `f` as a function declaration.
 * This exports a constant that is set at the end of the module instead.
 */
function exportAfterDecorating(
  ts: TypeScript,
  context: ts.TransformationContext,
  resolver: EmitResolver | undefined,
  { functions, marker, sourceFile: original }: Scan,
  sourceFile: ts.SourceFile,
): ts.SourceFile {
  const { factory } = context;
  const topLevel = new Set<ts.Node>(original.statements);
  const names = new Set(
    functions
      .filter(
        ({ kind, implementation }) => kind === "function" && topLevel.has(implementation.node),
      )
      .map(({ functionName }) => functionName),
  );
  const localName = (each: ts.ExportSpecifier): string => (each.propertyName ?? each.name).text;
  const aliased = new Set<string>();

  const statements = sourceFile.statements.map((statement) => {
    if (!ts.isExportDeclaration(statement) || statement.moduleSpecifier) return statement;
    const { exportClause: clause, isTypeOnly } = statement;
    if (isTypeOnly || !clause || !ts.isNamedExports(clause)) return statement;
    if (!clause.elements.some((each) => names.has(localName(each)))) return statement;
    // tsc does not remove the types from a list that a transformer has changed.
    const values = clause.elements.filter(
      (each) => !each.isTypeOnly && resolver?.isValueAliasDeclaration(each) !== false,
    );
    const specifiers = values.map((each) => {
      if (!names.has(localName(each))) return each;
      aliased.add(localName(each));
      return factory.createExportSpecifier(false, innerName(localName(each), marker), each.name);
    });
    return factory.createExportDeclaration(
      undefined,
      false,
      factory.createNamedExports(specifiers),
    );
  });

  for (const name of aliased) {
    const value = factory.createIdentifier(name);
    const alias = factory.createVariableDeclaration(
      innerName(name, marker),
      undefined,
      undefined,
      value,
    );
    const list = factory.createVariableDeclarationList([alias], ts.NodeFlags.Const);
    statements.push(factory.createVariableStatement(undefined, list));
  }
  return factory.updateSourceFile(
    sourceFile,
    ts.setTextRange(factory.createNodeArray(statements), sourceFile.statements),
  );
}
