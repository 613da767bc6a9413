// Gives each file to the transformer that a preset has for it.
import { createRequire } from "node:module";
import { join } from "node:path";
import { loadTransformer, type NextStep } from "./load-transformer.js";
import type { FileOptions, Transformer, TransformerEntry } from "./types.js";

type Transform = Record<string, TransformerEntry>;

/** Jest's own, where neither a config nor its preset has one. */
export const DEFAULT_TRANSFORM: Transform = { "\\.[jt]sx?$": "babel-jest" };

const UNCHANGED: Transformer = { process: (code) => ({ code }) };

export function loadPreset(name: string, rootDir: string): NextStep {
  const entries = Object.entries(transformOf(name, rootDir)).map(([pattern, entry]) => {
    const [module, config = {}] = Array.isArray(entry) ? entry : [entry];
    let nextStep: NextStep | undefined;
    const load = (): NextStep => (nextStep ??= loadTransformer(module, config, rootDir));
    return { files: new RegExp(pattern.replace("<rootDir>", () => rootDir)), config, load };
  });

  function stepFor(
    path: string,
    given: FileOptions,
  ): [Transformer, FileOptions, identity?: string] {
    const entry = entries.find(({ files }) => files.test(path.replaceAll("\\", "/")));
    const nextStep = entry?.load();
    // Jest asks once for all files who adds the counters for coverage, so we leave them to Jest.
    const options = { ...given, transformerConfig: entry?.config, instrument: false };
    return [nextStep?.transformer ?? UNCHANGED, options, nextStep?.identity];
  }

  const transformer: Transformer = {
    getCacheKey(text, path, given) {
      const [next, options, identity] = stepFor(path, given);
      return (
        next.getCacheKey?.(text, path, options) ??
        JSON.stringify([identity, options.transformerConfig])
      );
    },
    process(text, path, given) {
      const [next, options] = stepFor(path, given);
      if (!next.process)
        throw new Error(`fndeco: the preset's transformer for ${path} is only asynchronous.`);
      return next.process(text, path, options);
    },
    async processAsync(text, path, given) {
      const [next, options] = stepFor(path, given);
      return next[next.processAsync ? "processAsync" : "process"]!(text, path, options);
    },
  };
  return { transformer, identity: name };
}

/** Finds the preset as `setupPreset` of jest-config 30.5 does. */
function transformOf(name: string, rootDir: string): Transform {
  const require = createRequire(join(rootDir, "package.json"));
  const path = name.replace(/^<rootDir>/, () => rootDir);
  const stems = [`${path}/jest-preset`, path];
  for (const candidate of stems.flatMap((stem) => ["", ".cjs", ".mjs"].map((end) => stem + end))) {
    let file: string;
    try {
      file = require.resolve(candidate);
    } catch {
      continue;
    }
    type Preset = { transform?: Transform };
    const loaded = require(file) as Preset & { default?: Preset };
    return (loaded.default ?? loaded).transform ?? DEFAULT_TRANSFORM;
  }
  throw new Error(`fndeco: cannot find the preset ${JSON.stringify(name)} from ${rootDir}.`);
}
