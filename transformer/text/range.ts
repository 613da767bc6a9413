/** Offsets in UTF-16 code units; `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}
