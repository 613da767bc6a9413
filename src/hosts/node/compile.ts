// Makes the code that Node runs for one file.
import { pathToFileURL } from "node:url";
import { remap } from "../../../transformer/restore/source-maps.js";
import { withinStack } from "../../../transformer/syntax/depth.js";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { mayNeedTransform } from "../../../transformer/syntax/required.js";
import { transform } from "../../../transformer/transform.js";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import { readSource } from "../../../transformer/project/read-source.js";
import { isInstalled, needsCompiler } from "./files.js";
import { moduleFormatOf, type ModuleFormat } from "./module-format.js";
import { originOfTransform } from "../../../transformer/restore/transform-origin.js";
import { transpile } from "./transpile.js";
import { transformOptionsFor } from "../../../transformer/project/tsconfig.js";

export interface Compiled {
  code: string;
  format: ModuleFormat;
}

/** Undefined for a file that Node can run as it is. */
export function compile(path: string): Compiled | undefined {
  const isPlain = !needsCompiler(path);
  if (!SOURCE_FILE.test(path) || (isPlain && isInstalled(path))) return undefined;
  const text = readSource(path);
  const rewritten = mayNeedTransform(text)
    ? transform(text, path, transformOptionsFor(path))
    : null;
  if (isPlain && !rewritten) return undefined;

  const format = moduleFormatOf(path, text);
  if (isPlain && rewritten) return { code: withMap(rewritten.code, rewritten.map, path), format };
  const { code, map } = withinStack(loadTypeScript(), { fileName: path, text }, () =>
    transpile(rewritten?.code ?? text, path, format),
  );
  const toOriginal = rewritten ? remap(map, () => originOfTransform(rewritten)) : map;
  return { code: withMap(code, JSON.parse(toOriginal) as object, path), format };
}

function withMap(code: string, map: object, path: string): string {
  const json = JSON.stringify({ ...map, sources: [pathToFileURL(path).href] });
  const encoded = Buffer.from(json).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}
