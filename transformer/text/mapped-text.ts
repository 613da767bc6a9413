// A text put together from ranges of an original and generated pieces, with offsets both ways.
// magic-string cannot serve here: a view repeats ranges, and generated text needs an anchor.
import { lastAtMost } from "./lines.js";
import type { Range } from "./range.js";

export type Piece =
  /** New text. Whatever is reported about it is reported at `anchor`. */
  | { kind: "generated"; text: string; anchor: Range }
  /** A second appearance of a range, as it was written. */
  | { kind: "copy"; range: Range }
  /** The same, of code that is there for its type alone. Nothing about it is reported. */
  | { kind: "echo"; range: Range }
  /** A range with the edits inside it, for one that another edit removes. */
  | { kind: "moved"; range: Range };

export function generated(text: string, anchor: Range): Piece {
  return { kind: "generated", text, anchor };
}

/** Replaces a range, which may be empty. */
export interface Edit extends Range {
  pieces: Piece[];
}

/** A run of the view: `start` and `end` are offsets in the view. */
export interface Segment extends Range {
  /** For `generated`, `original` is the anchor. Every other kind is the text of `original`. */
  kind: "verbatim" | "copy" | "echo" | "generated";
  original: Range;
}

export class MappedText {
  readonly text: string;
  /** In view order, without gaps. */
  readonly segments: readonly Segment[];
  readonly #placed = new Map<Piece, Range>();
  #verbatim: Segment[] | undefined;

  constructor(original: string, edits: readonly Edit[]) {
    // At one offset, insertions come first, and a removal comes before the edits inside it.
    const rank = ({ start, end }: Edit): number => (start === end ? 0 : 1 / (end - start));
    const sorted = edits.toSorted((a, b) => a.start - b.start || rank(a) - rank(b));
    const parts: string[] = [];
    const segments: Segment[] = [];
    let length = 0;

    const write = (kind: Segment["kind"], from: Range, text?: string): void => {
      text ??= original.slice(from.start, from.end);
      if (!text) return;
      const { start, end } = from;
      parts.push(text);
      segments.push({
        kind,
        start: length,
        end: (length += text.length),
        original: { start, end },
      });
    };
    const render = ({ start, end }: Range, isMoved: boolean): void => {
      let cursor = start;
      let index = lastAtMost(sorted.length, (at) => sorted[at].start, start - 1);
      for (; index < sorted.length && sorted[index].start < (isMoved ? end : end + 1); index++) {
        const edit = sorted[index];
        const isOwnRemoval = isMoved && edit.start === start && edit.end === end;
        if (edit.start < cursor || isOwnRemoval) continue;
        write("verbatim", { start: cursor, end: edit.start });
        for (const piece of edit.pieces) {
          const pieceStart = length;
          if (piece.kind === "generated") write("generated", piece.anchor, piece.text);
          else if (piece.kind === "moved") render(piece.range, true);
          else write(piece.kind, piece.range);
          this.#placed.set(piece, { start: pieceStart, end: length });
        }
        cursor = edit.end;
      }
      write("verbatim", { start: cursor, end });
    };

    render({ start: 0, end: original.length }, false);
    this.text = parts.join("");
    this.segments = segments;
  }

  /** Where a piece of one of the edits stands in the view. */
  rangeOf(piece: Piece): Range | undefined {
    return this.#placed.get(piece);
  }

  /** The segment that holds the character at a view offset. */
  segmentAt(offset: number): Segment {
    const { segments } = this;
    return segments[lastAtMost(segments.length, (index) => segments[index].start, offset)];
  }

  /** The original offset for a view offset, which may be a token's start or its end. */
  toOriginal(offset: number): number {
    let segment = this.segmentAt(offset);
    if (segment.kind === "generated" && offset === segment.start) {
      segment = this.segmentAt(offset - 1);
    }
    const { kind, original, start } = segment;
    return kind === "generated" ? original.start : original.start + offset - start;
  }

  /** The original range to blame for a view range. Generated text gives its anchor. */
  rangeToOriginal({ start, end }: Range): Range {
    const first = this.segmentAt(start);
    if (first.kind === "generated") return first.original;
    const from = first.original.start + start - first.start;
    if (end <= start) return { start: from, end: from };
    const last = this.segmentAt(end - 1);
    const to =
      last.kind === "generated" ? last.original.end : last.original.start + end - last.start;
    return { start: from, end: to > from ? to : first.original.end };
  }

  /** The view offset for an original one. Undefined inside text that the view leaves out. */
  toView(offset: number): number | undefined {
    const verbatim = (this.#verbatim ??= this.segments
      .filter(({ kind }) => kind === "verbatim")
      .sort((a, b) => a.original.start - b.original.start));
    const segment: Segment | undefined =
      verbatim[lastAtMost(verbatim.length, (index) => verbatim[index].original.start, offset)];
    if (!segment || offset < segment.original.start || offset > segment.original.end) {
      return undefined;
    }
    return segment.start + offset - segment.original.start;
  }
}
