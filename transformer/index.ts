import type ts from "typescript";
import type { CompilerOptions } from "./views/options.js";
import type { TypeScript } from "./syntax/parser.js";
import { setUpDiagnostic } from "./restore/diagnostics.js";
import { createTransformer } from "./classic/factory.js";
import { settingsOfEntry } from "./project/plugin-entry.js";
import { withDecoratedFunctions } from "./classic/program.js";
import type { CreateProgram } from "./classic/view-program.js";

export { createTransformer, type TransformerOptions } from "./classic/factory.js";

/** A `before` transformer for `transpileModule` and `getCustomTransformers`. It checks no types. */
export const transformer: ts.TransformerFactory<ts.SourceFile> = createTransformer();

interface ProgramExtras {
  /** The patched `createProgram` would call this plugin again. */
  ts: TypeScript & { originalCreateProgram?: CreateProgram };
}

interface SourceExtras {
  ts: TypeScript;
  addDiagnostic(diagnostic: ts.Diagnostic): unknown;
}

const NEEDS_TRANSFORM_PROGRAM =
  'fndeco: add "transformProgram": true to the "fndeco/transformer" entry in the "plugins" of tsconfig.json.';

/** The ts-patch plugin. */
export default function fndeco(
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  entry: CompilerOptions,
  extras: ProgramExtras,
): ts.Program;
export default function fndeco(
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  entry: CompilerOptions | SourceExtras | undefined,
  extras: ProgramExtras | undefined,
): ts.Program | ts.TransformerFactory<ts.SourceFile> {
  if (extras && entry) {
    // Only tsserver's host has this cache. There, after `ts-patch install`, the editor plugin serves
    // the views, and tsserver would copy the text of ours into the user's buffer.
    if ((host as { getSymlinkCache?: unknown } | undefined)?.getSymlinkCache) return program;
    const { ts } = extras;
    const createProgram = ts.originalCreateProgram ?? ts.createProgram;
    return withDecoratedFunctions(ts, program, host, createProgram, settingsOfEntry(entry));
  }
  // Without "transformProgram", ts-patch calls us as `(program, entry, extras)`, too late to check.
  if (entry && "addDiagnostic" in entry) {
    entry.addDiagnostic(setUpDiagnostic(entry.ts, NEEDS_TRANSFORM_PROGRAM));
    return createTransformer({ typescript: entry.ts });
  }
  throw new TypeError(
    `${NEEDS_TRANSFORM_PROGRAM} Outside ts-patch, use the named export "transformer".`,
  );
}
