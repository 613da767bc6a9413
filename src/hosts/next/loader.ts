// The loader that `withFndeco` gives to both of Next's bundlers.
import { relative } from "node:path";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { mayHaveDecorators } from "../../../transformer/syntax/at-sign.js";
import { compile } from "../shared/compile.js";
import { asLoader, type Loader } from "../shared/webpack-adapter.js";
import { settingsInLoader, type LoaderOptions } from "./loader-options.js";
import { exportsReadFromDisk, unknownExportsOf } from "./route-files.js";

export const raw: boolean = true;

const loader: Loader = asLoader(async (text, options: LoaderOptions, context) => {
  const { resourcePath, rootContext = process.cwd() } = context;
  // Another rule's `as: "*.js"` brings files of any kind here. A source file has its own rule.
  if (SOURCE_FILE.test(resourcePath) === Boolean(options.isByType)) return null;
  // Turbopack 16.5 strips no types by such a rule, not even for "typescript", so we write none.
  const path = options.isByType ? `${resourcePath}.js` : resourcePath;
  const settings = settingsInLoader(options);
  if (!settings.includes(resourcePath)) {
    if (!mayHaveDecorators(text)) return null;
    const { findDroppedDecorator } = await import("../shared/dropped.js");
    const dropped = findDroppedDecorator(path, text, undefined);
    if (dropped) throw dropped;
    return null;
  }

  const result = await compile(text, path, settings);
  if (!result) return null;
  const unknown = unknownExportsOf(rootContext);
  const known = exportsReadFromDisk(relative(rootContext, path), options.pageExtensions);
  const names = known.length > 0 ? [...known, ...unknown] : [];
  if (names.some((name) => text.includes(name))) {
    const { refuseLostConfig } = await import("./lost-config.js");
    refuseLostConfig(path, text, names);
  }
  return result;
});
export default loader;
