// Babel's parser rejects a decorated function, so the plugin hands it the rewritten text.
import { readIfPresent } from "../../../transformer/project/read-source.js";
import { firstDecoratorIn } from "../../../transformer/project/scan-component.js";
import { isJavaScript, SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { transform } from "../../../transformer/transform.js";
import type { TransformResult } from "../../../transformer/views/transform-result.js";
import { findDroppedDecorator } from "../shared/dropped.js";
import { DEPENDENCY_SCRIPT, type Settings } from "../shared/options.js";
import { Positions } from "./positions.js";
import type { Options, ParserOptions, Plugin } from "./types.js";

/** The files that wait for a parser. Shared, because Babel lets only one instance parse each. */
const unparsed = new WeakMap<ParserOptions, Options>();

export function babelPlugin(settings: Settings): Plugin {
  return {
    name: "fndeco",
    // `parserOverride` is not told the file's name (@babel/core 7.29, lib/parser/index.js).
    manipulateOptions: (options) => void unparsed.set(options.parserOpts, options),

    parserOverride(code, parserOptions, parse) {
      const options = unparsed.get(parserOptions);
      if (!options || (options.filename && !settings.includes(options.filename))) return undefined;
      const rewritten = rewrite(code, nameWithSyntax(options), settings);
      if (!rewritten) return undefined;
      unparsed.delete(parserOptions);

      const positions = new Positions(code, rewritten, parserOptions);
      const fromStart = { ...parserOptions, startLine: 1, startColumn: 0, startIndex: 0 };
      try {
        const ast = parse(rewritten.code, fromStart);
        positions.moveTree(ast);
        // In the tree itself, since a tool may parse in one call and transform a copy in another.
        ast.program.extra = { ...ast.program.extra, fndeco: true };
        return ast;
      } catch (error) {
        positions.moveError(error as Error);
        throw error;
      }
    },

    // The audit, for text from another compiler and for a tree from another parser. Flow's, which
    // Metro may use, drops the decorators above `export default function`.
    pre({ ast, code, opts }) {
      const { filename } = opts;
      if (ast.program.extra?.fndeco) return;
      let dropped = findDroppedDecorator(nameWithSyntax(opts), code, undefined);
      if (!dropped && filename && SOURCE_FILE.test(filename) && !DEPENDENCY_SCRIPT.test(filename)) {
        const saved = readIfPresent(filename) ?? code;
        if (saved !== code) dropped = findDroppedDecorator(filename, saved, code || undefined);
      }
      if (dropped) throw dropped;
    },
  };
}

function rewrite(code: string, path: string, settings: Settings): TransformResult | null {
  try {
    return transform(code, path, { preserve: settings.preserve, form: settings.form });
  } catch (error) {
    // Babel has dialects of its own: Flow, and decorators on members that are no functions.
    const hasOurs = firstDecoratorIn(code, path) !== undefined;
    if (hasOurs || findDroppedDecorator(path, code, undefined)) throw error;
    return null;
  }
}

/** The extension picks fndeco's syntax, and Babel takes code under any name or none. */
function nameWithSyntax({ filename, parserOpts: { plugins = [] } }: Options): string {
  const has = (name: string): boolean => plugins.some((each) => [each].flat()[0] === name);
  const name = filename ?? "unknown";
  if (SOURCE_FILE.test(name) && (isJavaScript(name) || has("typescript"))) return name;
  return `${name}.${has("typescript") ? "ts" : "js"}${has("jsx") ? "x" : ""}`;
}
