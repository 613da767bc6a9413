// Which files a search (references, rename, callers) can find something in. The native server looks
// only at mentions of the searched name, and follows imports and exports to its other names.
import type * as lsp from "vscode-languageserver-protocol";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import { Positions } from "./positions.js";

export interface Search {
  /** Undefined where any file may hold a result. */
  name: string | undefined;
}

const WORD_BEFORE = /(?<=([\p{ID_Continue}$\\]*))/uy;
const WORD_AFTER = /[\p{ID_Continue}$\\]*/uy;

/** Undefined on a keyword too, from which the server searches for the name that is declared nearby. */
export function nameAt(text: string, position: lsp.Position): string | undefined {
  WORD_BEFORE.lastIndex = WORD_AFTER.lastIndex = new Positions(text).offsetOf(position);
  const word = (WORD_BEFORE.exec(text)?.[1] ?? "") + (WORD_AFTER.exec(text)?.[0] ?? "");
  const ts = loadTypeScript();
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, undefined, word);
  return scanner.scan() === ts.SyntaxKind.Identifier ? scanner.getTokenValue() : undefined;
}

/** It may say yes too often. A name can be spelled with escapes. */
export function mayMention(text: string, name: string): boolean {
  return text.includes(name) || text.includes("\\u");
}

/** The files that an answer of any shape names. */
export function urisIn(answer: unknown): string[] {
  return [...new Set(JSON.stringify(answer ?? null).match(/(?<=")file:[^"]*/g))];
}
