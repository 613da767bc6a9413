// The transformer for hosts that parse the original themselves and check no types.
import type ts from "typescript";
import { allDecorated, type DecoratedFunction, type InlineFunction } from "../syntax/model.js";
import type { Range } from "../text/range.js";
import { checkOptions, type TransformOptions } from "../views/options.js";
import { assertCompilable, scan } from "../syntax/scan.js";
import { walkNodes } from "../syntax/walk.js";
import { type TypeScript } from "../syntax/parser.js";
import { findVersionProblem, loadTypeScript } from "../project/typescript.js";
import { emitsEsModule, resolverOf, type EmitResolver } from "./emitter.js";
import { scopeToBlock } from "./es5-scopes.js";
import { bindInPlaceOf, originalFinder } from "./original-inline.js";
import { withoutRequired } from "./remove-required.js";
import {
  exportAlias,
  rewriteFile,
  type FunctionNodes,
  type Rewrite,
} from "./runtime-statements.js";

export interface TransformerOptions extends TransformOptions {
  /** The compiler that runs the transformer, where that is not the `typescript` fndeco finds. */
  typescript?: TypeScript;
}

/** Makes a `before` transformer. It throws a `FndecoError` where a decorator cannot be applied. */
export function createTransformer(
  options: TransformerOptions = {},
): ts.TransformerFactory<ts.SourceFile> {
  checkOptions(options, ["typescript"]);
  return (context) => (given) => {
    const ts = options.typescript ?? loadTypeScript();
    assertSameCompiler(ts, given);
    const parsed = ts.getOriginalNode(given) as ts.SourceFile;
    const scanned = scan(ts, parsed);
    if (!scanned) return withoutRequired(ts, given);
    assertCompilable(scanned, given.fileName);

    const resolver = resolverOf(context);
    const isMisread = scanned.sourceFile !== parsed;
    if (isMisread && given !== parsed) throw notFirst(given);
    if (isMisread) bindInPlaceOf(ts, parsed, scanned, context.getCompilerOptions());
    const sourceFile = isMisread ? scanned.sourceFile : given;
    for (const node of isMisread ? sourceFile.statements : []) markImportsUsed(ts, resolver, node);

    const pendingInline = new Map<ts.Node, InlineFunction>(
      scanned.inline.map((each) => [each.node, each]),
    );
    const pending = new Map<ts.Node, DecoratedFunction>();
    for (const source of scanned.functions) {
      for (const { node } of source.declarations) pending.set(node, source);
    }
    for (const { decorators } of allDecorated(scanned)) {
      for (const { node } of decorators) markImportsUsed(ts, resolver, node);
    }
    const replacements = (statement: ts.Statement): FunctionNodes | null | undefined => {
      const source = pending.get(statement);
      if (!source) return undefined;
      pending.delete(statement);
      return statement === source.implementation.node ? nodesOf(ts, context, source) : null;
    };

    const starts = scanned.functions
      .flatMap<Range>(({ declarations }) => declarations)
      .concat(scanned.inline)
      .map(({ start }) => start)
      .sort((a, b) => a - b);
    const preserve = options.preserve ?? true;
    const inline = originalFinder(ts, context.factory, scanned, pendingInline);
    const rewrite = { ts, context, scan: scanned, preserve, replacements, inline, starts };
    const rewritten = withoutRequired(ts, rewriteFile(rewrite, sourceFile));
    if (pending.size + pendingInline.size > 0) throw notFirst(sourceFile);
    return emitsEsModule(ts, context.getCompilerOptions(), sourceFile)
      ? rewritten
      : exportAfterDecorating(rewrite, rewritten);
  };
}

function notFirst({ fileName }: ts.SourceFile): Error {
  return new Error(
    `fndeco: another transformer changed a decorated function in ${JSON.stringify(fileName)}. ` +
      `List fndeco's transformer first in "before".`,
  );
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
  for (const each of walkNodes(ts, node, (each) => !ts.isImportDeclaration(each))) {
    resolver?.markLinkedReferences(each);
  }
}

function nodesOf(
  ts: TypeScript,
  context: ts.TransformationContext,
  source: DecoratedFunction,
): FunctionNodes {
  const { node } = source.implementation;
  const implementation = ts.isFunctionDeclaration(node)
    ? node
    : node.declarationList.declarations[0];
  return {
    source,
    first: source.declarations[0].node,
    last: node,
    name: implementation.name as ts.Identifier | undefined,
    renamed: ts.isFunctionDeclaration(node) ? scopeToBlock(ts, context, node) : undefined,
    decorators: source.decorators.map((each) => each.node.expression),
    implementation,
  };
}

/**
 * tsc hoists the CommonJS export of `export { f }` when it knows `f` as a function declaration.
 * This exports a variable that is set at the end of the module instead.
 */
function exportAfterDecorating(rewrite: Rewrite, sourceFile: ts.SourceFile): ts.SourceFile {
  const { ts, context } = rewrite;
  const { functions, sourceFile: original } = rewrite.scan;
  const resolver = resolverOf(context);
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
  const aliases = new Map<string, ts.Identifier>();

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
      const name = localName(each);
      if (!names.has(name)) return each;
      if (!aliases.has(name)) aliases.set(name, exportAlias(rewrite, name));
      return factory.createExportSpecifier(false, aliases.get(name), each.name);
    });
    return factory.createExportDeclaration(
      undefined,
      false,
      factory.createNamedExports(specifiers),
    );
  });

  for (const [name, alias] of aliases) {
    const assignment = factory.createAssignment(alias, factory.createIdentifier(name));
    statements.push(
      factory.createVariableStatement(undefined, [factory.createVariableDeclaration(alias)]),
      factory.createExpressionStatement(assignment),
    );
  }
  return factory.updateSourceFile(
    sourceFile,
    ts.setTextRange(factory.createNodeArray(statements), sourceFile.statements),
  );
}
