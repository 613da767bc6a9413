// Apart from the scan, so that a bundler never loads the types view.
import type { SourceText } from "../syntax/model.js";
import type { Parser } from "../syntax/parser.js";
import { mayHaveDecorators } from "../syntax/at-sign.js";
import { scanTokens } from "../syntax/scanner/index.js";
import type { Strictness } from "../views/strictness.js";
import {
  plainTypesView,
  typesView,
  type PlainTypesView,
  type TypesView,
} from "../views/types-view.js";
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

/** The same for a caller that needs no nodes. The usual file then never meets the parser. */
export function plainTypesViewOf(
  source: SourceText,
  strictness: Strictness,
): PlainTypesView | undefined {
  const model = mayHaveDecorators(source.text) ? scanTokens(source) : undefined;
  if (!model) return undefined;
  const view = model === "uncertain" ? undefined : plainTypesView(model, strictness);
  return view ?? typesViewOf(source, undefined, strictness);
}
