import type { Scan } from "../../../../transformer/syntax/model.js";
import type { TypeScript } from "../../../../transformer/syntax/parser.js";
import { findBeforeDeclarations } from "./before-declaration.js";
import { findBeforeInline } from "./before-inline.js";
import type { HalfTyped } from "./finish.js";

/** In source order. */
export function findHalfTyped(ts: TypeScript, scanned: Scan): HalfTyped[] {
  const declared = findBeforeDeclarations(ts, scanned.sourceFile);
  const inline = findBeforeInline(ts, scanned, declared.at(0));
  return [...inline, ...declared.filter(({ start }) => start >= (inline.at(-1)?.end ?? 0))];
}
