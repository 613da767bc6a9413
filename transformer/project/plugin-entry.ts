import { findOptionProblem, type CompilerOptions } from "../views/options.js";

/** fndeco's entry in a tsconfig's `plugins`, which serves both the editor and ts-patch. */
export const PLUGIN_ENTRY = {
  name: "fndeco/editor",
  transform: "fndeco/transformer",
  transformProgram: true,
};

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
  const preserve = options.preserve === "name" ? "name" : options.preserve !== false;
  return { preserve, problem: findOptionProblem(options) };
}

/** Reads fndeco's entry in tsconfig's `plugins`. Without one, all options have their defaults. */
export function settingsOfPlugins(plugins: unknown): Settings {
  const entries: ({ name?: unknown; transform?: unknown } | null)[] = Array.isArray(plugins)
    ? plugins
    : [];
  const entry = entries.find(
    (each) => each?.transform === PLUGIN_ENTRY.transform || each?.name === PLUGIN_ENTRY.name,
  );
  return settingsOfEntry(entry ?? {});
}
