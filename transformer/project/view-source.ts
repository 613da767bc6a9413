// Apart from the scan, so that a bundler never loads the types view.
import type { Parser } from "../syntax/parser.js";
import type { Strictness } from "../views/strictness.js";
import { typesView, type TypesView } from "../views/types-view.js";
import { loadParser } from "./load-parser.js";
import { scanSource, type Source } from "./scan-source.js";

/** The text to type-check in place of `source`. Undefined where there is no decorator. */
export function typesViewOf(
  source: Source,
  parser?: Parser,
  strictness?: Strictness,
): TypesView | undefined {
  const scanned = scanSource(source, parser);
  return scanned && typesView(parser ?? loadParser(), scanned, strictness);
}
