import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { printable } from "../text/error.js";
import { Lines } from "../text/lines.js";
import { warnOnce } from "./warn.js";

/** What a UTF-8 decoder puts in place of bytes that it cannot read. */
const REPLACEMENT = "\uFFFD";

/** Reads a source file as tsc does: UTF-16 if a byte-order mark says so, else UTF-8. Drops the mark. */
export function readSource(path: string): string {
  // Node reads UTF-8 much faster than bytes.
  const text = readFileSync(path, "utf8");
  if (text.includes(REPLACEMENT)) return decodeSource(readFileSync(path), path);
  return withoutMark(text);
}

/** Undefined for a virtual module, whose id only looks like a path. */
export function readIfPresent(path: string): string | undefined {
  try {
    return readSource(path);
  } catch {
    return undefined;
  }
}

/** Whether `text` comes from a file in UTF-16 that was read as UTF-8, where both marks are invalid. */
export function isMisreadUtf16(text: string): boolean {
  return text.startsWith(REPLACEMENT.repeat(2));
}

/** `readSource` for bytes that a host has read. Warns if they are in neither encoding. */
export function decodeSource(bytes: Buffer, path: string): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le", 2);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    // Node decodes only little-endian, and swaps only whole pairs, in place.
    const pairs = Buffer.from(bytes.subarray(2, bytes.length - (bytes.length % 2)));
    return pairs.swap16().toString("utf16le");
  }
  // A dependency is not the user's to mend, and a `.ts` file with a zero byte is a video.
  const isOwnText = !/[\\/]node_modules[\\/]/.test(path) && !bytes.includes(0);
  if (isOwnText && !isUtf8(bytes)) warnOfEncoding(bytes, path);
  return withoutMark(bytes.toString());
}

function withoutMark(text: string): string {
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

function warnOfEncoding(bytes: Buffer, path: string): void {
  // The file may hold a true U+FFFD before it, so find the first byte that decoding changes.
  const rewritten = Buffer.from(bytes.toString());
  const changed = rewritten.findIndex((byte, index) => byte !== bytes[index]);
  const before = new TextDecoder().decode(bytes.subarray(0, changed), { stream: true });
  const { line, column } = new Lines(before).positionAt(before.length);
  warnOnce(
    `${printable(path)}:${line + 1}:${column + 1}: This file is not UTF-8, so the character here ` +
      "is read as U+FFFD. Save it as UTF-8.",
  );
}
