import { findOptionProblem, type CompilerOptions } from "../views/options.js";

/** The keys of a plugin entry that tsserver and ts-patch read. */
const HOST_KEYS = [
  "name",
  "transform",
  "transformProgram",
  "import",
  "type",
  "after",
  "afterDeclarations",
  "tsConfig",
  "isEsm",
  "resolvePathAliases",
];

/** The code under which the compiler reports a mistake in the set-up. */
export const SET_UP_CODE = 99000;

export interface Settings extends Required<CompilerOptions> {
  /** What is wrong with the entry, and the cure. */
  problem?: string;
}

/** Reads one entry of tsconfig's `plugins`. */
export function settingsOfEntry(entry: object): Settings {
  const options: CompilerOptions = Object.fromEntries(
    Object.entries(entry).filter(([key]) => !HOST_KEYS.includes(key)),
  );
  return { preserve: options.preserve !== false, problem: findOptionProblem(options) };
}

/** Reads fndeco's entry in tsconfig's `plugins`. Without one, all options have their defaults. */
export function settingsOfPlugins(plugins: unknown): Settings {
  const entries: ({ name?: unknown; transform?: unknown } | null)[] = Array.isArray(plugins)
    ? plugins
    : [];
  const entry = entries.find(
    (each) => each?.transform === "fndeco/transformer" || each?.name === "fndeco/editor",
  );
  return settingsOfEntry(entry ?? {});
}

/** What is wrong with running inside this version of the classic compiler, and the cure. */
export function findVersionProblem(version: string): string | undefined {
  const [major, minor] = version.split(".").map(Number);
  if (major === 6 || (major === 5 && minor >= 6)) return undefined;
  return (
    `fndeco: TypeScript ${version} is not supported here. Install TypeScript 5.6 to 5.9 with ` +
    `ts-patch 3, or 6 with ts-patch 4. On TypeScript 7, compile with "fndeco tsc".`
  );
}
