// The one owner of generated names. They hold the file's marker, which its text does not contain.

const NAME_WITH_DOLLAR = /(?<![\p{ID_Continue}$])\p{ID_Continue}*\$[\p{ID_Continue}$]*/gu;

/** A function that the output defines. `keep` copies `name` and `length`. */
export function helperName(marker: string, kind: string = "keep"): string {
  return `${kind}${marker}`;
}

/** The marker for helpers that serve one part of a file. The clauses of a `switch` share a scope. */
export function localMarker(marker: string, index: number): string {
  return `${marker}_${index}`;
}

/** The object in which the helpers remember one function. */
export function stateName(name: string | undefined, marker: string): string {
  return `state${marker}_${name ?? "default"}`;
}

/** In the declaration form, an object that has the binding as a member. */
export function accessorName(name: string, marker: string): string {
  return `${mockPrefixOf(name)}access${marker}_${name}`;
}

/** A function that throws while that object does not exist yet. */
export function checkName(name: string, marker: string): string {
  return `${mockPrefixOf(name)}check${marker}_${name}`;
}

/** Under babel-jest, a `jest.mock` factory may read an outer name only if it starts with "mock". */
function mockPrefixOf(name: string): string {
  return /^mock/i.test(name) ? "mock_" : "";
}

/** The undecorated function in the types view; at run time, an anonymous default export. */
export function innerName(name: string | undefined, marker: string): string {
  return `${name ?? "default"}${marker}`;
}

/** In the types view, the constant that lends its type to an explicitly typed binding. */
export function typeSourceName(name: string | undefined, marker: string): string {
  return `${innerName(name, marker)}${marker}`;
}

/** What TypeScript's declarations call an anonymous export. It has no marker, as it may stay there. */
export const DEFAULT_STAND_IN = "_default";

/** Replaces the names that `userNameOf` knows, in a text that may speak of several files. */
export function replaceGeneratedNames(
  text: string,
  userNameOf: (name: string) => string | undefined,
): string {
  if (!text.includes("$")) return text;
  return text.replace(NAME_WITH_DOLLAR, (name) => userNameOf(name) ?? name);
}

/** Turns each generated name in a message into the user's name that it was made from. */
export function hideGeneratedNames(message: string, marker: string): string {
  return message.replaceAll(marker, "");
}
