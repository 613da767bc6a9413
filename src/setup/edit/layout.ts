// Adds to a file in the layout that it has.
import MagicString from "magic-string";
import type { Range } from "../../../transformer/text/range.js";

/** Items between brackets, with commas. `start` and `end` are just inside the brackets. */
export interface List extends Range {
  items: Range[];
  hasTrailingComma: boolean;
  /** An object's entries go on lines of their own, even where it has none yet. */
  isObject?: boolean;
}

const USUAL_WIDTH = 80;
const REST_OF_LINE = /(?:[ \t]*(?:\/\/.*|#.*|\/\*[^]*?\*\/))*[ \t]*/y;

export function lineEndOf(text: string): string {
  const count = (end: RegExp) => text.match(end)?.length ?? 0;
  const [crlf, lf, cr] = [count(/\r\n/g), count(/(?<!\r)\n/g), count(/\r(?!\n)/g)];
  return crlf > lf ? "\r\n" : cr > lf ? "\r" : "\n";
}

/** One level of indentation. Undefined for a file with no indented line. */
export function indentationOf(text: string): string | undefined {
  return /^(?:\t| +)(?=[^\s*])/m.exec(text)?.[0];
}

/** New text is given with `\n` and tabs, which become the file's line end and indentation. */
export class Layout {
  readonly text: string;
  private readonly edits: MagicString;

  constructor(text: string) {
    this.text = text;
    this.edits = new MagicString(text);
  }

  /** What follows the last item of a list that has a line for each. */
  get lastComma(): string {
    return /,[ \t]*[\r\n]\s*[\]})]/.test(this.text) ? "," : "";
  }

  toString(): string {
    return this.edits.toString();
  }

  insert(offset: number, code: string, indent = ""): void {
    this.edits.appendLeft(offset, this.laidOut(code, indent));
  }

  replace({ start, end }: Range, code: string): void {
    this.edits.update(start, end, code);
  }

  /** Adds lines at the end of the file. */
  addLines(code: string): void {
    const isOpen = /[^\r\n]/.test(this.text.at(-1) ?? "");
    this.insert(this.text.length, isOpen ? `\n${code}` : `${code}\n`);
  }

  append(list: List, ...codes: string[]): void {
    const last = list.items.at(-1);
    if (codes.length === 0) return;
    if (!last) return this.fill(list, codes);
    if (this.mustSpread(list, codes)) return this.spread(list, [], codes);
    if (!this.startsLine(last.start)) {
      return this.insert(last.end, codes.map((code) => `, ${oneLine(code)}`).join(""));
    }
    if (!list.hasTrailingComma) this.insert(last.end, ",");
    const lines = `\n${codes.join(",\n")}${list.hasTrailingComma ? "," : ""}`;
    this.insert(this.endOfContent(list), lines, this.indentAt(last.start));
  }

  prepend(list: List, code: string): void {
    const [first] = list.items;
    if (!first) return this.fill(list, [code]);
    if (this.mustSpread(list, [code])) return this.spread(list, [code], []);
    if (!this.startsLine(first.start)) return this.insert(first.start, `${oneLine(code)}, `);
    this.insert(this.endOfLine(list.start), `\n${code},`, this.indentAt(first.start));
  }

  /** Skips blanks and comments, which belong to what stands before them on the line. */
  endOfLine(offset: number): number {
    REST_OF_LINE.lastIndex = offset;
    return offset + REST_OF_LINE.exec(this.text)![0].length;
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.lineBefore(offset))![0];
  }

  /** Whether a list on one indented line would make that the file's longest, and too long. */
  private mustSpread({ start, end }: List, codes: string[]): boolean {
    const inside = this.text.slice(start, end);
    const isOutermost = /^[ \t]+[^[{(]*[[{(]$/.test(this.lineBefore(start));
    if (!isOutermost || /[\r\n]|\/[/*]|#/.test(inside)) return false;
    const rest = /.*/y.exec(this.text.slice(start))![0];
    const length = `${this.lineBefore(start)}${rest}, ${codes.map(oneLine).join(", ")}`.length;
    return length > USUAL_WIDTH && this.text.split(/[\r\n]/).every((line) => line.length < length);
  }

  /** Gives each item a line. */
  private spread(list: List, before: string[], after: string[]): void {
    const own = list.items.map(({ start, end }) => this.text.slice(start, end));
    const lines = `\n${[...before, ...own, ...after].join(",\n")}${this.lastComma}`.replaceAll(
      "\n",
      "\n\t",
    );
    this.replace(list, this.laidOut(`${lines}\n`, this.indentAt(list.start)));
  }

  private fill(list: List, codes: string[]): void {
    const code = codes.join(",\n");
    const hasLines = /[\r\n]/.test(this.text.slice(list.start, list.end));
    if (!hasLines && !list.isObject && !code.includes("\n")) return this.insert(list.start, code);
    const lines = `\n${code}${this.lastComma}`.replaceAll("\n", "\n\t") + (hasLines ? "" : "\n");
    this.insert(this.endOfContent(list), lines, this.indentAt(list.start));
  }

  private endOfContent({ start, end }: Range): number {
    const content = this.text.slice(start, end).trimEnd();
    return content ? this.endOfLine(start + content.length) : start;
  }

  private startsLine(offset: number): boolean {
    return this.lineBefore(offset).trim() === "";
  }

  private lineBefore(offset: number): string {
    const before = this.text.slice(0, offset);
    return before.slice(Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1);
  }

  private laidOut(code: string, indent: string): string {
    const step = indentationOf(this.text) ?? "  ";
    return code.replaceAll("\t", step).replaceAll("\n", lineEndOf(this.text) + indent);
  }
}

function oneLine(code: string): string {
  return code
    .replace(/,(?=\n\t*[\]}])/g, "")
    .replace(/(?<=\[)\n\t*|\n\t*(?=\])/g, "")
    .replace(/\n\t*/g, " ");
}
