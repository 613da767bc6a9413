// For outline, folding and formatting of a text that no project holds.
import type ts from "typescript";
import type { TypeScript } from "../../../transformer/syntax/parser.js";

/** A service for one text, without a program. */
export function syntacticService(
  ts: TypeScript,
  text: string,
  kind = ts.ScriptKind.Unknown,
  newLine = "\n",
): ts.LanguageService {
  const snapshot = ts.ScriptSnapshot.fromString(text);
  const host: ts.LanguageServiceHost = {
    getScriptSnapshot: () => snapshot,
    getScriptVersion: () => "",
    getScriptKind: () => kind,
    getNewLine: () => newLine,
    getScriptFileNames: () => [],
    getCompilationSettings: () => ({}),
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "",
    fileExists: () => false,
    readFile: () => undefined,
  };
  return ts.createLanguageService(host, undefined, ts.LanguageServiceMode.Syntactic);
}
