// Works out how each decorated function's name is used, for either reader.
//
// A `const` cannot be read until its value is complete, but while the decorators run the name must
// mean the undecorated function. So we look for the code that may run in that time: the function and
// its decorators, the statements that ran before, and the functions that any of those name.
import type { NameUses, PlainFunction, Reference } from "./model.js";

export interface ListedStatement {
  fullStart: number;
  /** Its name, if it only declares a function. */
  functionName: string | undefined;
  /** Where it refers to those names of the list's scope that `isWanted` accepts, in source order. */
  references(isWanted: (name: string) => boolean): Reference[];
}

export interface StatementList {
  /** The place, after directives and imports, that runs first. */
  start: number;
  /** The ways to spell React's `memo` and `forwardRef`, if the list is a file's. */
  reactWrappers: readonly string[];
  statements: ListedStatement[];
}

/** A list of statements with its decorated functions. */
export type DecoratedList = readonly [StatementList, readonly PlainFunction[]];

const REACT_WRAPPERS = ["memo", "forwardRef"];

/** Of one import from React: `wholes` stand for the module, and `members` for one export each. */
export function reactWrappersOf(
  wholes: readonly string[],
  members: readonly (readonly [exported: string, local: string])[],
): string[] {
  return [
    ...wholes.flatMap((whole) => REACT_WRAPPERS.map((each) => `${whole}.${each}`)),
    ...members.filter(([exported]) => REACT_WRAPPERS.includes(exported)).map(([, local]) => local),
  ];
}

export function nameUsesIn(
  text: string,
  lists: readonly DecoratedList[],
): Map<PlainFunction, NameUses> {
  return new Map(lists.flatMap((each) => usesInList(text, each)));
}

function usesInList(text: string, [list, functions]: DecoratedList): [PlainFunction, NameUses][] {
  const { statements, reactWrappers } = list;
  const decoratedNames = new Set(functions.map(({ identifier }) => identifier));
  const owners = new Map<number, PlainFunction>();
  for (const each of functions) {
    for (const { fullStart } of each.declarations) owners.set(fullStart, each);
  }
  // Declaring one of these runs none of its code.
  const dormant = new Map<string, ListedStatement[]>();
  const isDormant = ({ fullStart, functionName }: ListedStatement): boolean =>
    functionName !== undefined && !owners.has(fullStart);
  for (const each of statements.filter(isDormant)) append(dormant, each.functionName!, each);

  const isWanted = (name: string): boolean =>
    decoratedNames.has(name) || dormant.has(name) || name === "eval";
  const references = new Map(statements.map((each) => [each, each.references(isWanted)]));
  const all = [...references.values()].flat();
  const mentioned = new Set(all.map(({ name }) => name));
  const assigned = new Set(all.filter(({ role }) => role === "write").map(({ name }) => name));

  const mayRun = new Map<string, Reference[]>();
  function run(statement: ListedStatement): void {
    const pending = [statement];
    for (let next = pending.pop(); next; next = pending.pop()) {
      for (const reference of references.get(next)!) {
        if (reference.role === "export") continue;
        if (!mayRun.has(reference.name)) pending.push(...(dormant.get(reference.name) ?? []));
        append(mayRun, reference.name, reference);
      }
    }
  }

  function usesOf(decorated: PlainFunction, statement: ListedStatement): NameUses {
    const { identifier = "", decorators, implementation } = decorated;
    const reactLayers =
      decorators.length -
      1 -
      decorators.findLastIndex(
        ({ expression: { start, end } }) => !reactWrappers.includes(text.slice(start, end)),
      );
    return {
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
      scopeStart: list.start,
      reactLayers,
    };
  }

  return statements.flatMap((statement): [PlainFunction, NameUses][] => {
    if (!isDormant(statement)) run(statement);
    const decorated = owners.get(statement.fullStart);
    if (decorated?.implementation.fullStart !== statement.fullStart) return [];
    return [[decorated, usesOf(decorated, statement)]];
  });
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
