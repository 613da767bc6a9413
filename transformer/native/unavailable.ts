// The flags that `fndeco tsc` refuses on TypeScript 7.
import { compilerOf, type Command } from "../project/compilers.js";
import type { Options } from "./api.js";

const WITHOUT_EMIT = 'Run plain tsc with "--listFilesOnly" for this';
const WITH_CLASSIC = "Leave it out, or use TypeScript 6";

/** What the API does not offer, and what to do instead. docs/typescript-7.md lists the same. */
export const UNAVAILABLE: Record<string, string> = {
  explainFiles: WITHOUT_EMIT,
  traceResolution: WITHOUT_EMIT,
  locale: WITH_CLASSIC,
  diagnostics: WITH_CLASSIC,
  extendedDiagnostics: WITH_CLASSIC,
  generateTrace: WITH_CLASSIC,
  generateCpuProfile: WITH_CLASSIC,
  pprofDir: "Leave it out",
};

/** One sentence on the first of `options` that TypeScript 7's API cannot serve. */
export function findUnavailable(options: Options): string | undefined {
  const name = Object.keys(UNAVAILABLE).find((each) => options[each]);
  return name && `--${name} is not available with TypeScript 7. ${UNAVAILABLE[name]}.`;
}

/**
 * The sentence with which `fndeco tsc` or `fndeco tsgo` would refuse these arguments in a folder.
 * Undefined also where no compiler is installed, which `compilerOf` tells.
 */
export function findCompilerProblem(
  folder: string,
  command: Command,
  args: readonly string[],
): string | undefined {
  const compiler = compilerOf(folder, command);
  if (!compiler?.isNative || compiler.problem) return compiler?.problem;
  const isGiven = (name: string): boolean =>
    args.some(
      (arg, index) => new RegExp(`^--?${name}$`, "i").test(arg) && args[index + 1] !== "false",
    );
  return findUnavailable(
    Object.fromEntries(Object.keys(UNAVAILABLE).map((name) => [name, isGiven(name)])),
  );
}
