import type ts from "typescript";
import type * as lsp from "vscode-languageserver-protocol";
import { Lines } from "../../../transformer/text/lines.js";

/** Longer than any line. */
const LINE = 2 ** 27;

/**
 * Converts between the offsets of one text and the protocol's positions, in UTF-16. Without the text
 * the offsets are made up, but keep their order and convert back.
 */
export class Positions {
  readonly #lines: Lines | undefined;

  constructor(text?: string) {
    // These two end a line in JavaScript, but not in the protocol.
    if (text !== undefined) this.#lines = new Lines(text.replace(/[\u2028\u2029]/g, " "));
  }

  /** A position past the end of its line means the end of that line. */
  offsetOf({ line, character }: lsp.Position): number {
    if (!this.#lines) return line * LINE + Math.min(character, LINE - 1);
    const length = line < this.#lines.count ? this.#lines.textOf(line).length : 0;
    return this.#lines.offsetAt(line, Math.min(character, length));
  }

  positionOf(offset: number): lsp.Position {
    if (!this.#lines) return { line: Math.floor(offset / LINE), character: offset % LINE };
    const { line, column } = this.#lines.positionAt(offset);
    return { line, character: column };
  }

  spanOf(range: lsp.Range): ts.TextSpan {
    const start = this.offsetOf(range.start);
    return { start, length: this.offsetOf(range.end) - start };
  }

  rangeOf({ start, length }: ts.TextSpan): lsp.Range {
    return { start: this.positionOf(start), end: this.positionOf(start + length) };
  }
}

export function rangeKey({ start, end }: lsp.Range): string {
  return `${start.line}:${start.character}-${end.line}:${end.character}`;
}

export function locationKey({ uri, range }: lsp.Location): string {
  return `${rangeKey(range)} ${uri}`;
}
