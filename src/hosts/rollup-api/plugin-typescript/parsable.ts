// The plugin's compiler emits every file as it reads it. TypeScript 6.0 crashes there on
// `@d export default () => {}` (`visitExportAssignment` in esDecorators.ts), and misreads the other
// inline functions. So it is given a text that it can parse, whose output fndeco then replaces.
import type ts from "typescript";
import { scanSource } from "../../../../transformer/project/scan-source.js";
import { mayHaveDecorators } from "../../../../transformer/syntax/at-sign.js";
import type { TypeScript } from "../../../../transformer/syntax/parser.js";
import { scanTokens } from "../../../../transformer/syntax/scanner/index.js";
import { requireParts } from "../../../../transformer/text/changed-tool.js";
import { isDeclarationFile, SOURCE_FILE } from "../../../../transformer/text/file-kind.js";
import { sameLengthView } from "../../../../transformer/views/same-length-view.js";

/** It draws the error by which the wrapper knows a decorated file, and stops the text from running. */
const ENDING = '\n{ @_ function _() {} throw new Error("This file was built without fndeco."); }\n';

/** `text` itself, unless it has inline functions. Every position stays. */
export function parsable(ts: TypeScript, text: string, fileName: string): string {
  const mayHaveAny =
    SOURCE_FILE.test(fileName) &&
    !isDeclarationFile(fileName) &&
    mayHaveDecorators(text) &&
    scanTokens({ text, fileName }) === "uncertain";
  const scanned = mayHaveAny ? scanSource({ text, fileName }, ts) : undefined;
  return scanned?.inline.length ? sameLengthView(scanned) + ENDING : text;
}

/** The watcher that `start` makes keeps the `sys` of that moment, which no other code gets. */
export function withParsableFiles(ts: TypeScript, start: () => void): void {
  // After `ts-patch install`, the compiler applies the decorators itself.
  if (ts.originalCreateProgram) return start();
  requireParts("TypeScript", ts, ["setSys"]);
  const { sys, setSys } = ts as TypeScript & { setSys(system: ts.System): void };
  const readFile: ts.System["readFile"] = (path, encoding) => {
    const text = sys.readFile(path, encoding);
    return text && parsable(ts, text, path);
  };
  setSys({ ...sys, readFile });
  try {
    start();
  } finally {
    setSys(sys);
  }
}
