// Formats part of a text. TypeScript takes a `const` below a decorator for a continuation line and
// indents all that is inside it once more, so those decorators are hidden from it.
import type ts from "typescript";
import { MappedText, replacement } from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";
import { scanSource } from "../../../transformer/project/scan-source.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { overlaps, toRange } from "./spans.js";

type Format = ts.FormatCodeSettings | ts.FormatCodeOptions;

/** The text to format from `position` on, and the ranges in it that no edit may touch. */
export function hideForFormatting(
  ts: TypeScript,
  text: string,
  fileName: string,
  position: number,
): { text: string; hidden: Range[] } {
  const hidden = (scanSource({ text, fileName }, ts)?.functions ?? [])
    .filter(({ kind, start, decorators }) => kind === "const" && start === decorators[0].start)
    .map(({ start, end, decorators }) => ({ start, end: decorators.at(-1)!.end, limit: end }))
    .filter(({ end, limit }) => end < position && position <= limit);
  const edits = hidden.map((range) => {
    // An empty statement keeps the line's indentation, and the blanks keep all offsets.
    const blanks = `;${text.slice(range.start + 1, range.end).replace(/./g, " ")}`;
    return replacement(range, blanks);
  });
  return { text: new MappedText(text, edits).text, hidden };
}

export class Formatter {
  readonly #fileName: string;
  readonly #hidden: Range[];
  readonly #service: ts.LanguageService;

  /** For the part of `text` that starts at `position`. */
  constructor(ts: TypeScript, text: string, fileName: string, position: number) {
    const shown = hideForFormatting(ts, text, fileName, position);
    this.#fileName = fileName;
    this.#hidden = shown.hidden;
    const snapshot = ts.ScriptSnapshot.fromString(shown.text);
    const host: ts.LanguageServiceHost = {
      getScriptSnapshot: () => snapshot,
      getScriptVersion: () => "",
      getScriptFileNames: () => [],
      getCompilationSettings: () => ({}),
      getCurrentDirectory: () => "/",
      getDefaultLibFileName: () => "",
      fileExists: () => false,
      readFile: () => undefined,
    };
    this.#service = ts.createLanguageService(host, undefined, ts.LanguageServiceMode.Syntactic);
  }

  indentation(position: number, format: ts.EditorSettings | ts.EditorOptions): number {
    return this.#service.getIndentationAtPosition(this.#fileName, position, format);
  }

  range(start: number, end: number, format: Format): ts.TextChange[] {
    return this.#visible(
      this.#service.getFormattingEditsForRange(this.#fileName, start, end, format),
    );
  }

  keystroke(position: number, key: string, format: Format): ts.TextChange[] {
    return this.#visible(
      this.#service.getFormattingEditsAfterKeystroke(this.#fileName, position, key, format),
    );
  }

  #visible(changes: ts.TextChange[]): ts.TextChange[] {
    return changes.filter(
      ({ span }) => !this.#hidden.some((range) => overlaps(range, toRange(span))),
    );
  }
}
