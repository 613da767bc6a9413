// The one way from a file's text to its decorators.
import type ts from "typescript";
import type { Scan, SourceText } from "../syntax/model.js";
import type { Parser } from "../syntax/parser.js";
import { mayHaveDecorators } from "../syntax/at-sign.js";
import { assertCompilable, parse, scan } from "../syntax/scan.js";
import { scanTokens } from "../syntax/scanner/index.js";
import { loadParser } from "./load-parser.js";

/** A text with the name that picks its syntax, or a file that the host has parsed already. */
export type Source = SourceText | ts.SourceFile;

/** Undefined where there is no decorator. Without a host's `parser`, ours loads if it is needed. */
export function scanSource(source: Source, parser?: Parser): Scan | undefined {
  const { text, fileName } = source;
  if (!mayHaveDecorators(text)) return undefined;
  if (!("statements" in source) && !scanTokens(source)) return undefined;
  parser ??= loadParser();
  return scan(parser, "statements" in source ? source : parse(parser, text, fileName));
}

/** The same, but throws a `FndecoError` unless every decorator can be applied. */
export function scanCompilable(source: Source, parser?: Parser): Scan | undefined {
  const scanned = scanSource(source, parser);
  if (scanned) assertCompilable(scanned, source.fileName);
  return scanned;
}
