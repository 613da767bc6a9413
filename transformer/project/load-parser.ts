// Loads TypeScript's parser without the checker, the emitter and the language service. They are
// four fifths of typescript.js, and loading them takes over twice as long as the rest. In 5.6 to 6.0
// the file is its modules end to end, each under a comment, with the parser's needs first.
// test/properties/parser.test.js fails if that changes; a user then only loses the time.
import { isAscii } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import { INTERNAL_NAMES, PUBLIC_NAMES, type Parser } from "../syntax/parser.js";
import { loadTypeScript, typeScriptPathOf } from "./typescript.js";

const FIRST_MODULE = "\n// src/compiler/corePublic.ts\n";
const AFTER_PARSER = "\n// src/compiler/commandLineParser.ts\n";
const HEAD_BYTES = 2_500_000;

let loaded: Parser | undefined;

/** Falls back on all of TypeScript where that is loaded already, or its file has another layout. */
export function loadParser(): Parser {
  if (loaded) return loaded;
  const path = typeScriptPathOf();
  return (loaded = (!createRequire(path).cache[path] && loadParserFrom(path)) || loadTypeScript());
}

export function loadParserFrom(path: string): Parser | undefined {
  const head = readHead(path);
  const [start, end] = [head.indexOf(FIRST_MODULE), head.indexOf(AFTER_PARSER)];
  if (start < 0 || end < start) return undefined;
  // `__export` fills namespace objects that the parser does not read. An identifier's `text` is
  // one of the things that the language service adds to nodes.
  const source =
    `"use strict"; var __export = () => {};${withoutUnusedMessages(head.slice(start, end))}\n` +
    `Object.defineProperty(objectAllocator.getIdentifierConstructor().prototype, "text", ` +
    "{ get() { return idText(this); } });" +
    `return { ${[...PUBLIC_NAMES, ...INTERNAL_NAMES].join(", ")} };`;
  try {
    const run = compileFunction(source, ["require", "__filename", "__dirname"]);
    return run(createRequire(path), path, dirname(path)) as Parser;
  } catch {
    return undefined;
  }
}

/** The table of all of TypeScript's messages is a quarter of the head, and of its time to load. */
function withoutUnusedMessages(source: string): string {
  const used = new Set(source.match(/\bDiagnostics\.\w+/g));
  return source.replace(/\n {2}(\w+): diag\(.*\),(?=\n)/g, (entry, name: string) =>
    used.has(`Diagnostics.${name}`) ? entry : "",
  );
}

function readHead(path: string): string {
  const buffer = Buffer.allocUnsafe(HEAD_BYTES);
  const file = openSync(path, "r");
  try {
    const head = buffer.subarray(0, readSync(file, buffer, 0, HEAD_BYTES, 0));
    return head.toString(isAscii(head) ? "latin1" : "utf8");
  } finally {
    closeSync(file);
  }
}
