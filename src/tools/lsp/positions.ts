import type ts from "typescript";
import type * as lsp from "vscode-languageserver-protocol";
import { Lines } from "../../../transformer/text/lines.js";

/** Converts between the offsets of one text and the protocol's positions, in UTF-16. */
export class Positions {
  readonly #lines: Lines;

  constructor(text: string) {
    // These two end a line in JavaScript, but not in the protocol.
    this.#lines = new Lines(text.replace(/[\u2028\u2029]/g, " "));
  }

  /** A position past the end of its line means the end of that line. */
  offsetOf({ line, character }: lsp.Position): number {
    const length = line < this.#lines.count ? this.#lines.textOf(line).length : 0;
    return this.#lines.offsetAt(line, Math.min(character, length));
  }

  positionOf(offset: number): lsp.Position {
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
