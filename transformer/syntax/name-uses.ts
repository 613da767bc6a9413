// What the declaration form must know about how each decorated function's name is used.
//
// A `const` cannot be read until its value is complete, but while the decorators run the name must
// mean the undecorated function. So we look for the code that may run in that time: the function and
// its decorators, the statements that ran before, and the functions that any of those name.
import type ts from "typescript";
import { functionValueOf } from "./function-reader.js";
import type { DecoratedFunction, Scan } from "./model.js";
import { startOf, type Parser } from "./parser.js";
import { referencesIn, type Reference } from "./references.js";

export interface NameUses {
  /** The references that may run while the decorators do. */
  early: Reference[];
  isAssigned: boolean;
  isMentioned: boolean;
  /** Whether the function's own code may read the name. */
  isRecursive: boolean;
  /** The place in its list of statements, after directives and imports, that runs first. */
  scopeStart: number;
  /** How many of its innermost decorators are React's `memo` and `forwardRef`. */
  reactLayers: number;
}

type Statements = readonly ts.Statement[];

export function nameUsesOf(ts: Parser, scan: Scan): Map<DecoratedFunction, NameUses> {
  const lists = new Map<Statements, Map<ts.Statement, DecoratedFunction>>();
  for (const each of scan.functions) {
    if (!lists.has(each.siblings)) lists.set(each.siblings, new Map());
    for (const { node } of each.declarations) lists.get(each.siblings)!.set(node, each);
  }
  return new Map(
    [...lists].flatMap(([statements, owners]) => usesInList(ts, scan, statements, owners)),
  );
}

function usesInList(
  ts: Parser,
  { sourceFile }: Scan,
  statements: Statements,
  owners: Map<ts.Statement, DecoratedFunction>,
): [DecoratedFunction, NameUses][] {
  const decoratedNames = new Set([...owners.values()].map(({ identifier }) => identifier));
  // Declaring one of these runs none of its code.
  const dormant = new Map<string, ts.Statement[]>();
  for (const statement of statements) {
    const name = owners.has(statement) ? undefined : plainFunctionName(ts, statement);
    if (name !== undefined) append(dormant, name, statement);
  }
  const isDormant = new Set([...dormant.values()].flat());

  const isWanted = (name: string): boolean =>
    decoratedNames.has(name) || dormant.has(name) || name === "eval";
  const references = new Map(
    statements.map((each) => [each, referencesIn(ts, sourceFile, each, isWanted)]),
  );
  const all = [...references.values()].flat();
  const mentioned = new Set(all.map(({ name }) => name));
  const assigned = new Set(all.filter(({ role }) => role === "write").map(({ name }) => name));
  const scopeStart = scopeStartOf(ts, sourceFile, statements);
  const reactNames = statements === sourceFile.statements ? reactWrappersIn(ts, statements) : [];

  const mayRun = new Map<string, Reference[]>();
  const uses: [DecoratedFunction, NameUses][] = [];
  for (const statement of statements) {
    const pending = isDormant.has(statement) ? [] : [statement];
    for (let next = pending.pop(); next; next = pending.pop()) {
      for (const reference of references.get(next)!) {
        if (reference.role === "export") continue;
        if (!mayRun.has(reference.name)) pending.push(...(dormant.get(reference.name) ?? []));
        append(mayRun, reference.name, reference);
      }
    }

    const decorated = owners.get(statement);
    if (decorated?.implementation.node !== statement) continue;
    const { identifier = "", decorators, implementation } = decorated;
    const reactLayers =
      decorators.length -
      1 -
      decorators.findLastIndex(
        ({ expression: { start, end } }) => !reactNames.includes(sourceFile.text.slice(start, end)),
      );
    uses.push([
      decorated,
      {
        // React's wrappers call nothing.
        early: reactLayers === decorators.length ? [] : [...(mayRun.get(identifier) ?? [])],
        isAssigned: assigned.has(identifier),
        isMentioned: mentioned.has(identifier),
        isRecursive: references
          .get(statement)!
          .some(
            ({ name, start }) =>
              start > implementation.keywordStart && (name === identifier || name === "eval"),
          ),
        scopeStart,
        reactLayers,
      },
    ]);
  }
  return uses;
}

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The name of a statement that only declares a function. */
function plainFunctionName(ts: Parser, statement: ts.Statement): string | undefined {
  if (ts.isFunctionDeclaration(statement)) return statement.name?.text ?? "default";
  if (!ts.isVariableStatement(statement)) return undefined;
  const [only, second] = statement.declarationList.declarations;
  if (!only || second || !functionValueOf(ts, only.initializer)) return undefined;
  return ts.isIdentifier(only.name) ? only.name.text : undefined;
}

function scopeStartOf(ts: Parser, sourceFile: ts.SourceFile, statements: Statements): number {
  const { ImportDeclaration, StringLiteral } = ts.SyntaxKind;
  const first = statements.find(
    (each) =>
      each.kind !== ImportDeclaration &&
      !(ts.isExpressionStatement(each) && each.expression.kind === StringLiteral),
  )!;
  // A shebang and pragmas must stay at the top of the file.
  return first.pos || startOf(ts, first, sourceFile);
}

/** The ways to spell React's `memo` and `forwardRef` in a file. */
function reactWrappersIn(ts: Parser, statements: Statements): string[] {
  const wrappers = ["memo", "forwardRef"];
  return statements.flatMap((statement) => {
    if (statement.kind !== ts.SyntaxKind.ImportDeclaration) return [];
    const { moduleSpecifier, importClause } = statement as ts.ImportDeclaration;
    if ((moduleSpecifier as ts.StringLiteral).text !== "react" || !importClause) return [];
    const { name, elements = [] } = (importClause.namedBindings ?? {}) as Partial<
      Pick<ts.NamespaceImport, "name"> & Pick<ts.NamedImports, "elements">
    >;
    return [
      ...[importClause.name, name].flatMap((all) =>
        all ? wrappers.map((each) => `${all.text}.${each}`) : [],
      ),
      ...elements
        .filter((each) => wrappers.includes((each.propertyName ?? each.name).text))
        .map((each) => each.name.text),
    ];
  });
}
