/** Both count from zero. */
export interface Position {
  line: number;
  column: number;
}

/** The index of the last of `count` ascending values that is at most `limit`, or 0. */
export function lastAtMost(
  count: number,
  valueAt: (index: number) => number,
  limit: number,
): number {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (valueAt(middle) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Converts between offsets and positions, with JavaScript's line terminators. */
export class Lines {
  readonly #text: string;
  readonly #starts: number[] = [0];

  constructor(text: string) {
    this.#text = text;
    const lineBreak = /\r\n?|[\n\u2028\u2029]/g;
    while (lineBreak.test(text)) this.#starts.push(lineBreak.lastIndex);
  }

  get count(): number {
    return this.#starts.length;
  }

  positionAt(offset: number): Position {
    const line = lastAtMost(this.count, (index) => this.#starts[index], offset);
    return { line, column: offset - this.#starts[line] };
  }

  offsetAt(line: number, column: number): number {
    return (this.#starts[line] ?? this.#text.length) + column;
  }

  /** One line, without its terminator. */
  textOf(line: number): string {
    return this.#text
      .slice(this.#starts[line], this.#starts[line + 1])
      .replace(/\r?[\r\n\u2028\u2029]$/, "");
  }
}
