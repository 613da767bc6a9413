// Makes the code that Node runs for one file.
import { readSource } from "../../../transformer/project/read-source.js";
import { runOptionsFor } from "../../../transformer/project/tsconfig.js";
import { remap } from "../../../transformer/restore/source-maps.js";
import { originOfTransform } from "../../../transformer/restore/transform-origin.js";
import { mayNeedTransform } from "../../../transformer/syntax/required.js";
import { cachedOnDisk } from "./cache.js";
import { withUnmappedEnd } from "./coverage.js";
import { withoutOurStack } from "./errors.js";
import { needsCompiler } from "./files.js";
import { declaredFormatOf, inferredFormatOf, type ModuleFormat } from "./module-format.js";
import { isSource, mapComment, rewrite } from "./rewrite.js";
import { transpile } from "./transpile.js";

export interface Compiled {
  code: string;
  format: ModuleFormat;
}

/** Null for a file that Node can run as it is. */
export function compile(path: string): Compiled | null {
  if (!isSource(path)) return null;
  const text = readSource(path);
  if (!needsCompiler(path) && !mayNeedTransform(text)) return null;
  try {
    const declared = declaredFormatOf(path);
    const inputs = [path, text, declared, runOptionsFor(path)];
    return cachedOnDisk(inputs, () => compileText(text, path, declared));
  } catch (error) {
    throw withoutOurStack(error);
  }
}

function compileText(text: string, path: string, declared?: ModuleFormat): Compiled | null {
  const rewritten = rewrite(text, path);
  const isPlain = !needsCompiler(path);
  if (isPlain && !rewritten) return null;

  const format = declared ?? inferredFormatOf(path, text);
  if (isPlain && rewritten)
    return { code: rewritten.code + mapComment(rewritten.map, path), format };
  const { code, map } = transpile(rewritten?.code ?? text, path, format, text);
  const json = rewritten ? remap(map, () => originOfTransform(rewritten)) : map;
  const toOriginal = JSON.parse(json) as { mappings: string };
  if (rewritten) toOriginal.mappings = withUnmappedEnd(toOriginal.mappings, code);
  return { code: code + mapComment(toOriginal, path), format };
}
