// Starts tsc from typescript.js, which has all of it but does not start itself. Neither of the
// two calls has typings (executeCommandLine.ts and sys.ts, TypeScript 5.6 to 6).
import type ts from "typescript";
import type { TypeScript } from "../syntax/parser.js";
import { requireParts } from "../text/changed-tool.js";

interface CommandLine {
  sys: { setBlocking(): void };
  executeCommandLine(system: ts.System, onDone: () => void, args: readonly string[]): void;
}

/** Ends the process as tsc does. */
export function executeCommandLine(typescript: TypeScript, args: readonly string[]): void {
  requireParts("TypeScript", typescript, ["executeCommandLine"]);
  requireParts("TypeScript", typescript.sys, ["setBlocking"]);
  const compiler = typescript as TypeScript & CommandLine;
  // A pipe must take all of the output before the process exits.
  compiler.sys.setBlocking();
  compiler.executeCommandLine(compiler.sys, () => {}, args);
}
