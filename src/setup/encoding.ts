import { isUtf8 } from "node:buffer";

/** A file's text without its byte-order mark, and the way back to bytes of the same kind. */
export interface Decoded {
  text: string;
  encode(text: string): Buffer;
}

export function decode(bytes: Buffer): Decoded {
  const start = bytes.toString("hex", 0, 3);
  const isEven = bytes.length % 2 === 0;
  if (isEven && start.startsWith("feff")) {
    const { text, encode } = decode(Buffer.from(bytes).swap16());
    return { text, encode: (changed) => encode(changed).swap16() };
  }
  const isUtf16 = isEven && start.startsWith("fffe");
  // Latin-1 gives every byte back as it was, whichever code page the file is really in.
  const encoding = isUtf16 ? "utf16le" : isUtf8(bytes) ? "utf8" : "latin1";
  const mark = bytes.subarray(0, isUtf16 ? 2 : start === "efbbbf" ? 3 : 0);
  return {
    text: bytes.toString(encoding, mark.length),
    encode: (text) => Buffer.concat([mark, Buffer.from(text, encoding)]),
  };
}
