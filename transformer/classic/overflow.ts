// Names the file that has overflowed the compiler's stack.
import type ts from "typescript";
import { findTooDeep, isStackOverflow, withinStack } from "../syntax/depth.js";
import { FndecoError } from "../text/error.js";
import { refuse } from "../syntax/refusals.js";
import type { TypeScript } from "../syntax/parser.js";
import { viewOf } from "./view-program.js";

/** The methods of a program that run the binder, the checker or the emitter, which all recurse. */
const RECURSING = [
  "getTypeChecker",
  "getSyntacticDiagnostics",
  "getGlobalDiagnostics",
  "getSemanticDiagnostics",
  "getBindAndCheckDiagnostics",
  "getDeclarationDiagnostics",
  "emit",
];

/** Makes an overflow throw a refusal. After a diagnostic, tsc would go on with a half-bound program. */
export function refuseOverflows(ts: TypeScript, program: ts.Program): void {
  const methods = program as unknown as Record<string, (...parameters: unknown[]) => unknown>;
  for (const name of RECURSING) {
    const method = methods[name];
    methods[name] = (...parameters) => {
      try {
        return method(...parameters);
      } catch (error) {
        throw (isStackOverflow(error) && refusalIn(ts, program)) || error;
      }
    };
  }
}

/** Runs `create`, in which the host parses the files, with the same care for the parser. */
export function refuseOverflowsOfHost(
  ts: TypeScript,
  host: ts.CompilerHost,
  create: () => ts.Program,
): ts.Program {
  const { getSourceFile } = host;
  host.getSourceFile = (fileName, ...rest) => {
    const file = {
      fileName,
      get text(): string {
        return host.readFile(fileName) ?? "";
      },
    };
    return withinStack(ts, file, () => getSourceFile.call(host, fileName, ...rest));
  };
  try {
    return create();
  } finally {
    host.getSourceFile = getSourceFile;
  }
}

function refusalIn(ts: TypeScript, program: ts.Program): FndecoError | undefined {
  const found = findTooDeep(ts, program.getSourceFiles());
  if (!found) return undefined;
  const view = viewOf(found.file);
  const place = { start: found.start, end: found.start };
  const { fileName, text } = view?.scan.sourceFile ?? found.file;
  const refusal = refuse("tooDeep", view?.mapped.rangeToOriginal(place) ?? place);
  return new FndecoError(fileName, text, refusal);
}
