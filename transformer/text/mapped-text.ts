// A text put together from ranges of an original and generated pieces, with offsets both ways.
// magic-string cannot serve here: a view repeats ranges, and generated text needs an anchor.
import { lastAtMost } from "./lines.js";
import type { Range } from "./range.js";

/** What a piece is there for, where tools must treat it differently from others of its kind. */
export type Purpose =
  /** A copy of a JSDoc comment, placed where it takes effect. Ask here about the comment. */
  | "documentation"
  /** A copy of code that only lends its type. Nothing in it is reported, coloured or edited. */
  | "typesOnly"
  /** The generated ending of a name that the user wrote. An edit to the name may take it in. */
  | "suffix";

export type Piece =
  /** New text. Whatever is reported about it is reported at `anchor`. */
  | { kind: "generated"; text: string; anchor: Range; purpose?: Purpose }
  /** A second appearance of a range, as it was written. */
  | { kind: "copy"; range: Range; purpose?: Purpose }
  /** A range with the edits inside it, for one that another edit removes. */
  | { kind: "moved"; range: Range };

export function generated(text: string, anchor: Range, purpose?: Purpose): Piece {
  return { kind: "generated", text, anchor, purpose };
}

export function replacement({ start, end }: Range, text: string): Edit {
  return { start, end, pieces: [generated(text, { start, end })] };
}

export function insertion(offset: number, text: string, anchor?: Range): Edit {
  const place = { start: offset, end: offset };
  return { ...place, pieces: [generated(text, anchor ?? place)] };
}

/** Replaces a range, which may be empty. */
export interface Edit extends Range {
  pieces: Piece[];
}

/** A run of the view: `start` and `end` are offsets in the view. */
export interface Segment extends Range {
  /** For `generated`, `original` is the anchor. Every other kind is the text of `original`. */
  kind: "verbatim" | "copy" | "generated";
  original: Range;
  purpose?: Purpose;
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

    const write = (kind: Segment["kind"], from: Range, purpose?: Purpose, text?: string): void => {
      text ??= original.slice(from.start, from.end);
      if (!text) return;
      parts.push(text);
      const start = length;
      length += text.length;
      segments.push({
        kind,
        start,
        end: length,
        original: { start: from.start, end: from.end },
        purpose,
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
          if (piece.kind === "moved") render(piece.range, true);
          else if (piece.kind === "copy") write("copy", piece.range, piece.purpose);
          else write("generated", piece.anchor, piece.purpose, piece.text);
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

  /** Where the character at a view offset comes from. Undefined in copies and generated text. */
  verbatimAt(offset: number): number | undefined {
    const { kind, original, start } = this.segmentAt(offset);
    return kind === "verbatim" ? original.start + offset - start : undefined;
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
