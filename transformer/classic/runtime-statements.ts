// The runtime view as a tree, for tsc's emitter. The user's own nodes go into it, so the checker's
// knowledge of them (imports, const enums, metadata) holds, and nothing is parsed or checked again.
import type ts from "typescript";
import { commentsInHead } from "../syntax/comments.js";
import { keepSource } from "../views/helper.js";
import { lastAtMost } from "../text/lines.js";
import type { DecoratedFunction, Scan } from "../syntax/model.js";
import { helperName, innerName, localMarker, stateName } from "../views/names.js";
import type { TypeScript } from "../syntax/parser.js";
import { emitsEsModule } from "./emitter.js";
import { extensionRewriter } from "./import-extensions.js";
import { InlineEmitter, type InlineFinder } from "./inline-expressions.js";
import type { Preserve } from "../views/options.js";

/** A decorated function's nodes in the tree that is being emitted. */
export interface FunctionNodes {
  source: DecoratedFunction;
  /** The first and last of the statements that are replaced. The comments around them are kept. */
  first: ts.Statement;
  last: ts.Statement;
  /** The name that references resolve to. */
  name: ts.Identifier | undefined;
  /** What it is declared as, where tsc renames those references. */
  renamed?: ts.Identifier;
  decorators: readonly ts.Expression[];
  /** An expression where the view passes the function straight to its decorator. */
  implementation: ts.FunctionDeclaration | ts.VariableDeclaration | ts.Expression;
}

/** Says what replaces a statement: a function's nodes, nothing (`null`), or itself (undefined). */
export type Replacements = (statement: ts.Statement) => FunctionNodes | null | undefined;

export interface Rewrite {
  ts: TypeScript;
  context: ts.TransformationContext;
  scan: Scan;
  preserve: Preserve;
  replacements: Replacements;
  inline: InlineFinder;
  /** Where the decorated functions start in this tree, ascending. Other subtrees are not entered. */
  starts: readonly number[];
}

/**
 * How a named export is written.
 *
 * - "inPlace": `export let f = …`, where it stays so.
 * - "copy": elsewhere tsc turns an exported variable into a property and keeps no local. So the local
 *   is our own, and `export let f = f`, which becomes `exports.f = f`, follows each of its changes.
 * - "alias": a top-level `using` has tsc hoist both of those into one variable. So the copy gets
 *   another name, and an export list.
 */
type Exporting = "inPlace" | "copy" | "alias";

/** The copy of the helper `keep` (views/helper.ts) that a function calls. */
interface Helper {
  marker: string;
  isDefinedHere: boolean;
}

function exportingOf({ ts, context }: Rewrite, sourceFile: ts.SourceFile): Exporting {
  if (emitsEsModule(ts, context.getCompilerOptions(), sourceFile)) return "inPlace";
  const hasUsing = sourceFile.statements.some(
    (each) => ts.isVariableStatement(each) && each.declarationList.flags & ts.NodeFlags.Using,
  );
  return hasUsing ? "alias" : "copy";
}

/** A new variable for an export list. tsc exports each assignment to a name of this kind. */
export function exportAlias({ ts, context, scan }: Rewrite, name: string): ts.Identifier {
  const { FileLevel, Optimistic, ReservedInNestedScopes } = ts.GeneratedIdentifierFlags;
  const flags = FileLevel | Optimistic | ReservedInNestedScopes;
  return context.factory.createUniqueName(innerName(name, scan.marker), flags);
}

export function rewriteFile(rewrite: Rewrite, sourceFile: ts.SourceFile): ts.SourceFile {
  const { ts, context, scan, starts, replacements, inline } = rewrite;
  const exporting = exportingOf(rewrite, sourceFile);

  const holdsFunction = ({ pos, end }: ts.Node): boolean =>
    // A node that an earlier transformer made has no position.
    pos < 0 || starts[lastAtMost(starts.length, (index) => starts[index], end - 1)] >= pos;
  const descend = <Node extends ts.Node>(node: Node): Node =>
    holdsFunction(node) ? ts.visitEachChild(node, visit, context) : node;
  const rewriteExtensions = extensionRewriter(ts, context, sourceFile);
  const lists = new Map<unknown, string>();
  // As in views/helper-homes.ts, a nested list has a helper of its own. Its first function defines it.
  const helperOf = ({ isTopLevel, siblings }: DecoratedFunction): Helper => {
    if (isTopLevel) return { marker: scan.marker, isDefinedHere: false };
    const isDefinedHere = !lists.has(siblings);
    if (isDefinedHere) lists.set(siblings, localMarker(scan.marker, lists.size));
    return { marker: lists.get(siblings)!, isDefinedHere };
  };
  const emitter = new InlineEmitter(ts, context.factory, scan.marker, rewrite.preserve);
  let depth = 0;
  const visitInline = (node: ts.Node): ts.Node => {
    const named = inline.namedBy(node);
    if (named) return emitter.key(descend(node as ts.PropertyName), named);
    const nodes = inline.nodesOf(node);
    if (!nodes) return descend(node);
    depth++;
    const [value, ...decorators] = [nodes.value, ...nodes.decorators].map(
      (each) => visitInline(each) as ts.Expression,
    );
    depth--;
    const written = emitter.calls({ ...nodes, decorators, value });
    const calls = depth === 0 ? rewriteExtensions(written) : written;
    return nodes.around?.(calls, visitInline) ?? ts.setCommentRange(calls, node);
  };
  const visit = (node: ts.Node): ts.VisitResult<ts.Node | undefined> => {
    const nodes = replacements(node as ts.Statement);
    if (nodes === undefined) {
      return scan.inline.length > 0
        ? emitter.inScope(node, () => visitInline(node))
        : descend(node);
    }
    if (nodes === null) return undefined;
    depth++;
    const decorators = nodes.decorators.map(descend);
    const implementation = visitInline(nodes.implementation) as typeof nodes.implementation;
    depth--;
    const statements = runtimeStatements(
      rewrite,
      { ...nodes, decorators, implementation },
      exporting,
      helperOf(nodes.source),
    );
    // The outermost function's pass covers those inside it.
    return depth === 0 ? statements.map(rewriteExtensions) : statements;
  };

  const rewritten = ts.visitEachChild(sourceFile, visit, context);
  ts.addEmitHelpers(rewritten, context.readEmitHelpers());
  const helpers = new Map(emitter.fileHelpers);
  if (rewrite.preserve && scan.functions.some(({ isTopLevel }) => isTopLevel)) {
    helpers.set(helperName(scan.marker), keepSource(scan.marker, rewrite.preserve, "es5"));
  }
  // An unscoped helper would be dropped by `noEmitHelpers` and looked for in tslib.
  for (const [name, text] of helpers) ts.addEmitHelper(rewritten, { name, scoped: true, text });
  return rewritten;
}

function runtimeStatements(
  rewrite: Rewrite,
  nodes: FunctionNodes,
  exporting: Exporting,
  helper: Helper,
): ts.Statement[] {
  const { ts, context, scan, preserve } = rewrite;
  const { factory } = context;
  const { source, first, last, name, decorators, implementation } = nodes;
  const { exported } = source;
  const exportsInPlace = exported === "named" && exporting === "inPlace";
  const exportsByCopy = exported === "namespace" || (exported === "named" && !exportsInPlace);
  const alias =
    exported === "named" && exporting === "alias" && exportAlias(rewrite, source.functionName);

  const binding = (): ts.Identifier => {
    const identifier = factory.createIdentifier(name?.text ?? innerName(undefined, scan.marker));
    return name && !exportsByCopy ? ts.setOriginalNode(identifier, name) : identifier;
  };
  const declare = (declaration: ts.VariableDeclaration, isExported: boolean): ts.Statement =>
    factory.createVariableStatement(
      isExported ? [factory.createModifier(ts.SyntaxKind.ExportKeyword)] : undefined,
      factory.createVariableDeclarationList([declaration], ts.NodeFlags.Let),
    );
  const variable = (value: ts.Expression, target = binding()): ts.VariableDeclaration =>
    factory.createVariableDeclaration(target, undefined, undefined, value);
  const assign = (target: ts.Identifier, value: ts.Expression): ts.Statement =>
    factory.createExpressionStatement(factory.createAssignment(target, value));
  const exportCopy = (): ts.Statement[] => {
    if (!exportsByCopy) return [];
    return [alias ? assign(alias, binding()) : declare(variable(binding()), true)];
  };
  const state = (): ts.Identifier => factory.createIdentifier(stateName(name?.text, scan.marker));
  const keepName = (): ts.Identifier => factory.createIdentifier(helperName(helper.marker));
  const keep = (layer: ts.Expression, ...more: ts.Expression[]): ts.Expression => {
    if (!preserve) return layer;
    return factory.createCallExpression(keepName(), undefined, [layer, state(), ...more]);
  };

  const written = ts.isVariableDeclaration(implementation)
    ? implementation.initializer!
    : implementation;
  let value =
    source.kind === "function"
      ? asExpression(ts, factory, written as ts.FunctionDeclaration | ts.FunctionExpression)
      : (written as ts.Expression);
  if (!name) {
    const holder = factory.createObjectLiteralExpression([
      factory.createPropertyAssignment("default", value),
    ]);
    value = factory.createPropertyAccessExpression(holder, "default");
  }
  const target = nodes.renamed ?? binding();
  const isBareValue = source.kind === "const" && written === implementation;
  const writtenName = isBareValue ? name : (implementation as ts.NamedDeclaration).name;
  const declarator = variable(value, ts.setSourceMapRange(target, name && writtenName));
  // Down-levelling asks the checker about the original, to rename a binding that shadows another.
  if (name && !exportsByCopy) ts.setOriginalNode(declarator, name.parent);
  const declaration = declare(declarator, exportsInPlace);
  ts.setSourceMapRange(declaration, implementation);
  // This keeps the comments around it. `setCommentRange` would not do: where tsc turns the
  // statement into an assignment, it copies only the text range.
  ts.setTextRange(declaration, { pos: first.pos, end: last.end });
  keepHeadComments(ts, scan, source, declaration);

  const decorated = decorators.reduceRight(
    (inner, decorator) => {
      ts.setEmitFlags(decorator, ts.EmitFlags.NoComments);
      const call = factory.createCallExpression(decorator, undefined, [inner]);
      return keep(ts.setSourceMapRange(call, decorator));
    },
    keep(binding(), factory.createStringLiteral(source.functionName)),
  );
  const assignment = assign(binding(), decorated);
  ts.setSourceMapRange(assignment, decorators[0]);

  const emptyState = variable(factory.createObjectLiteralExpression(), state());
  const setUp = [...exportCopy(), ...(preserve ? [declare(emptyState, false)] : [])];
  if (preserve && helper.isDefinedHere) {
    // tsc prints an identifier's text unchecked, so one can carry the helper's source. An emit
    // helper would be lost where tsc compiles the body for an older target.
    const text = factory.createIdentifier(keepSource(helper.marker, preserve, "es5"));
    setUp.push(declare(variable(text, keepName()), false));
  }
  const statements = [declaration, ...setUp, assignment, ...exportCopy()];
  if (exported === "default") statements.push(factory.createExportDefault(binding()));
  if (alias) {
    context.hoistVariableDeclaration(alias);
    const specifier = factory.createExportSpecifier(false, alias, source.functionName);
    const list = factory.createNamedExports([specifier]);
    statements.push(factory.createExportDeclaration(undefined, false, list));
  }
  return statements;
}

export function asExpression(
  ts: TypeScript,
  factory: ts.NodeFactory,
  declaration: ts.FunctionDeclaration | ts.FunctionExpression | ts.MethodDeclaration,
): ts.Expression {
  const { modifiers, asteriskToken, typeParameters, parameters, type, body } = declaration;
  const isAsync = modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  const expression = factory.createFunctionExpression(
    isAsync ? [factory.createModifier(ts.SyntaxKind.AsyncKeyword)] : undefined,
    asteriskToken,
    undefined,
    typeParameters,
    parameters,
    type,
    body!,
  );
  const pos = modifiers?.findLast(({ kind }) => kind !== ts.SyntaxKind.AsyncKeyword)?.end;
  ts.setSourceMapRange(expression, { pos: pos ?? declaration.pos, end: declaration.end });
  return ts.setOriginalNode(expression, declaration);
}

function keepHeadComments(
  ts: TypeScript,
  { sourceFile }: Scan,
  source: DecoratedFunction,
  statement: ts.Statement,
): void {
  const { SingleLineCommentTrivia, MultiLineCommentTrivia } = ts.SyntaxKind;
  for (const { text } of commentsInHead(sourceFile.text, source)) {
    if (text.startsWith("//")) {
      ts.addSyntheticLeadingComment(statement, SingleLineCommentTrivia, text.slice(2), true);
    } else {
      ts.addSyntheticLeadingComment(statement, MultiLineCommentTrivia, text.slice(2, -2), true);
    }
  }
}
