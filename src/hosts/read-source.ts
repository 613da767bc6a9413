import { readFileSync } from "node:fs";

/** Reads a source file as tsc does: UTF-16 if a byte-order mark says so, else UTF-8. Drops the mark. */
export function readSource(path: string): string {
  const bytes = readFileSync(path);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    // Node decodes only little-endian, and swaps only whole pairs.
    const pairs = bytes.subarray(2, bytes.length - (bytes.length % 2));
    return pairs.swap16().toString("utf16le");
  }
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le", 2);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return bytes.toString("utf8", hasMark ? 3 : 0);
}
