// The hooks beside tsx. They only change the text that it reads from a decorated file.
// Resolution, formats, options and all other files stay with tsx.
import Module, { type LoadFnOutput, type LoadHook } from "node:module";
import { fileURLToPath } from "node:url";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import { withoutOurStack } from "./errors.js";
import { isRequire } from "./files.js";
import { isSource, rewriteOnly } from "./rewrite.js";
import { standIn } from "./stand-in.js";

interface StandIn {
  /** Ends in an inline map, which tsx's esbuild joins to its own. */
  text: string;
  /** Takes what the compiler made of the text, and gives what Node is to run. */
  finish(code: string): string;
}

interface LoadingModule {
  load(path: string): void;
  _compile(code: string, ...rest: unknown[]): unknown;
}

function standInFor(path: string): StandIn | undefined {
  const original = isSource(path) && readIfPresent(path);
  if (!original) return undefined;
  try {
    const rewritten = rewriteOnly(original, path);
    if (!rewritten) return undefined;
    const { comment } = rewritten;
    const text = rewritten.code + comment;
    return {
      text,
      finish(code) {
        // Node may have read the file before, when it looked for the names that it exports.
        if (code.replace(/^\uFEFF/, "") === original) return text;
        // After editing an `import()` in JavaScript, tsx 4.23 adds a map that ignores ours. Node reads
        // the last map, so ours is added again.
        return code.includes(comment) && !code.endsWith(comment) ? code + comment : code;
      },
    };
  } catch (error) {
    // The error waits until tsx has seen the file, so that `tsx watch` restarts when it is mended.
    return {
      text: "",
      finish() {
        throw withoutOurStack(error);
      },
    };
  }
}

export const load: LoadHook = (url, context, next) => {
  const path = url.startsWith("file:") && !isRequire(context) && fileURLToPath(url);
  const found = path && standInFor(path);
  if (!found) return next(url, context);

  const finish = (loaded: LoadFnOutput): LoadFnOutput => {
    const { source } = loaded;
    const code =
      typeof source === "string" ? source : new TextDecoder().decode(source ?? undefined);
    const finished = found.finish(code);
    return finished === code ? loaded : { ...loaded, source: finished };
  };
  // Node's own step takes a `source` in place of the file. But CommonJS that is given one gets a
  // `require` with no `cache`, so there the file's reading is intercepted.
  const isCommonJs = context.format === "commonjs";
  const withSource = isCommonJs ? context : { ...context, source: found.text };
  const restore = isCommonJs ? standIn(path, found.text) : () => {};
  let loaded: ReturnType<LoadHook> | undefined;
  try {
    loaded = next(url, withSource);
    return "then" in loaded ? loaded.finally(restore).then(finish) : finish(loaded);
  } finally {
    if (!loaded || !("then" in loaded)) restore();
  }
};

/** Stands outside the handlers of `require.extensions`, so it does not matter who sets those, or when. */
export function hookRequire(): void {
  const prototype = Module.prototype as unknown as LoadingModule;
  const { load } = prototype;
  prototype.load = function (path) {
    // tsx keeps a query in the name.
    const file = path.replace(/\?[^\\/]*$/, "");
    const found = standInFor(file);
    if (!found) return load.call(this, path);

    const restore = standIn(file, found.text);
    const { _compile } = this;
    this._compile = (code, ...rest) => {
      restore();
      return _compile.call(this, found.finish(code), ...rest);
    };
    try {
      load.call(this, path);
    } finally {
      restore();
    }
  };
}
