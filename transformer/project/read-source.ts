import { readFileSync } from "node:fs";

/** Reads a source file as tsc does: UTF-16 if a byte-order mark says so, else UTF-8. Drops the mark. */
export function readSource(path: string): string {
  // Node reads UTF-8 much faster than bytes. In it, both marks of UTF-16 are invalid.
  const text = readFileSync(path, "utf8");
  if (!text.startsWith("\uFFFD")) return text.startsWith("\uFEFF") ? text.slice(1) : text;
  const bytes = readFileSync(path);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    // Node decodes only little-endian, and swaps only whole pairs.
    const pairs = bytes.subarray(2, bytes.length - (bytes.length % 2));
    return pairs.swap16().toString("utf16le");
  }
  return bytes[0] === 0xff && bytes[1] === 0xfe ? bytes.toString("utf16le", 2) : text;
}

/** Undefined for a virtual module, whose id only looks like a path. */
export function readIfPresent(path: string): string | undefined {
  try {
    return readSource(path);
  } catch {
    return undefined;
  }
}
