// Checks the project with and without its decorators, and applies only the difference to the
// plugin's diagnostics. An option that we guessed wrong then affects both checks, and cancels out.
import type { RollupLog } from "rollup";
import type ts from "typescript";
import { FndecoError } from "../../../../transformer/text/error.js";
import type { TypeScript } from "../../../../transformer/syntax/parser.js";
import { rollupError } from "../../shared/rollup-error.js";
import type { Variant, PairedPrograms } from "../../shared/paired-programs.js";

export function correctDiagnostics(
  programs: PairedPrograms,
  reported: readonly RollupLog[],
): RollupLog[] {
  const reportedFiles = new Set(reported.flatMap(({ loc }) => loc?.file ?? []));
  for (const path of reportedFiles) programs.include(path);
  const logsOf = (variant: Variant, path: string): RollupLog[] =>
    programs.diagnostics(variant, path).map((each) => logOf(programs.ts, each));

  // A decorated function in JavaScript is a syntax error, after which the plugin checks no types.
  const wasChecked = programs.program("plain").getSyntacticDiagnostics().length === 0;
  const known = new Set(reported.map(keyOf));
  const untrue = new Set<string>();
  const missed: RollupLog[] = [];
  for (const path of programs.sources()) {
    const decorated = logsOf("decorated", path);
    if (decorated.length === 0 && !reportedFiles.has(path)) continue;
    const plain = new Set(logsOf("plain", path).map(keyOf));
    const isNew = (key: string): boolean => !known.has(key) && !(wasChecked && plain.has(key));
    missed.push(...decorated.filter((log) => isNew(keyOf(log))));
    for (const log of decorated) plain.delete(keyOf(log));
    for (const key of plain) untrue.add(key);
  }
  return [...reported.filter((log) => !untrue.has(keyOf(log))), ...missed];
}

function keyOf({ pluginCode, loc }: RollupLog): string {
  return [pluginCode, loc?.file, loc?.line, loc?.column].join(":");
}

/** In the plugin's own form, whose columns count from one. */
function logOf(ts: TypeScript, { code, file, start = 0, messageText }: ts.Diagnostic): RollupLog {
  const text = ts.flattenDiagnosticMessageText(messageText, "\n");
  const message = `@rollup/plugin-typescript TS${code}: ${text}`;
  const pluginCode = `TS${code}`;
  if (!file) return { message, pluginCode };
  const problem = { code, message, start, end: start } as const;
  const error = new FndecoError(file.fileName, file.text, problem);
  const { fileName, line, column } = error;
  return { ...rollupError(error), pluginCode, loc: { file: fileName, line, column } };
}
