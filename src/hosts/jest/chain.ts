// Applies the decorators, and hands the file to the transformer that compiles it.
import { createHash } from "node:crypto";
import { versionOfPackage } from "../../../transformer/project/packages.js";
import { ownTypeScript } from "../../../transformer/project/typescript.js";
import { ownVersion } from "../../../transformer/project/version.js";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { transform } from "../../../transformer/transform.js";
import type { TransformOptions } from "../../../transformer/views/options.js";
import { findDroppedDecorator } from "../shared/dropped.js";
import type { NextStep } from "./load-transformer.js";
import { composeMaps, splitMap, withMap } from "./maps.js";
import { RewrittenFiles, type Rewrite } from "./rewritten-files.js";
import type { FileOptions, Output, Transformer } from "./types.js";

const parserVersion = versionOfPackage(ownTypeScript());

/** `load` waits for the first file, because only then does Jest tell the project's folder. */
export function chain(
  settings: TransformOptions,
  transformerConfig: unknown,
  load: (rootDir: string) => NextStep,
): Required<Transformer> {
  let nextStep: NextStep | undefined;
  const next = ({ config }: FileOptions): Transformer =>
    (nextStep ??= load(config.rootDir)).transformer;
  const rewrite: Rewrite = (text, path) =>
    SOURCE_FILE.test(path) ? transform(text, path, settings) : null;
  const passOn = (options: FileOptions): FileOptions => ({
    ...options,
    transformerConfig,
    cacheFS: new RewrittenFiles(options.cacheFS, rewrite),
  });

  function cacheKey(text: string, path: string, options: FileOptions, nextKey?: string): string {
    const { configString, instrument, supportsDynamicImport, supportsStaticESM } = options;
    const tools = [ownVersion(), parserVersion, settings, nextKey ?? nextStep?.identity];
    const run = [configString, instrument, supportsDynamicImport, supportsStaticESM];
    return createHash("sha256")
      .update(JSON.stringify([tools, run, path, text]))
      .digest("hex");
  }

  /** The text for the next transformer, and what turns its output into ours. */
  function prepare(
    text: string,
    path: string,
    options: FileOptions,
  ): [input: string, finish: (output: Output) => Output] {
    const rewritten = rewrite(text, path);
    if (!rewritten) return [text, (output) => output];
    const ownMap = JSON.stringify(rewritten.map);
    // Coverage counters record source positions, so a transformer that adds them needs our map first.
    const takesMap = options.instrument && next(options).canInstrument;
    const finish = (output: Output): Output => {
      const { code, map } = splitMap(output);
      const dropped = findDroppedDecorator(path, text, code);
      if (dropped) throw dropped;
      if (takesMap) return output;
      if (map) return withMap(code, composeMaps(map, rewritten), path);
      return code === rewritten.code ? withMap(code, ownMap, path) : output;
    };
    return [takesMap ? withMap(rewritten.code, ownMap, path).code : rewritten.code, finish];
  }

  return {
    get canInstrument() {
      return nextStep?.transformer.canInstrument ?? false;
    },
    getCacheKey(text, path, options) {
      const nextKey = next(options).getCacheKey?.(text, path, passOn(options));
      return cacheKey(text, path, options, nextKey);
    },
    async getCacheKeyAsync(text, path, options) {
      const transformer = next(options);
      const method = transformer.getCacheKeyAsync ? "getCacheKeyAsync" : "getCacheKey";
      const nextKey = await transformer[method]?.(text, path, passOn(options));
      return cacheKey(text, path, options, nextKey);
    },
    process(text, path, options) {
      const transformer = next(options);
      if (!transformer.process) {
        throw new Error(`fndeco: ${path} is CommonJS, but the "transformer" is only asynchronous.`);
      }
      const [input, finish] = prepare(text, path, options);
      return finish(transformer.process(input, path, passOn(options)));
    },
    async processAsync(text, path, options) {
      const transformer = next(options);
      const method = transformer.processAsync ? "processAsync" : "process";
      const [input, finish] = prepare(text, path, options);
      return finish(await transformer[method]!(input, path, passOn(options)));
    },
  };
}
