/**
 * The compiler options on which the types view depends. A decorator types a parameter only where
 * the compiler would otherwise refuse it, so that code which compiles without that keeps its types.
 */
export interface Strictness {
  noImplicitAny: boolean;
  noImplicitThis: boolean;
  checkJs: boolean;
}

export const LENIENT: Strictness = { noImplicitAny: false, noImplicitThis: false, checkJs: false };

const FIRST_STRICT_BY_DEFAULT = 6;

/** Reads a project's compiler options, with the defaults of the TypeScript that checks it. */
export function strictnessOf(options: object, typescriptVersion: string): Strictness {
  const given: Partial<Strictness> & { strict?: boolean } = options;
  const strict = given.strict ?? parseInt(typescriptVersion) >= FIRST_STRICT_BY_DEFAULT;
  return {
    noImplicitAny: given.noImplicitAny ?? strict,
    noImplicitThis: given.noImplicitThis ?? strict,
    checkJs: given.checkJs ?? false,
  };
}

/** Equal for two projects that can share a file's view. */
export function strictnessKey({ noImplicitAny, noImplicitThis, checkJs }: Strictness): string {
  return [noImplicitAny, noImplicitThis, checkJs].map(Number).join("");
}
