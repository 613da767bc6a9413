// `transform: { "\\.[cm]?[jt]sx?$": "fndeco/jest" }`
import { fileURLToPath } from "node:url";
import { runningVersionOf } from "../../transformer/project/packages.js";
import { runOptionsFor } from "../../transformer/project/tsconfig.js";
import { loadTypeScript } from "../../transformer/project/typescript.js";
import { withinStack } from "../../transformer/syntax/depth.js";
import { DECLARATIONS, SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { checkOptions, type TransformOptions } from "../../transformer/views/options.js";
import { chain } from "./jest/chain.js";
import { chainedConfig } from "./jest/config.js";
import { adaptCommonJs } from "./jest/hoist.js";
import { loadTransformer } from "./jest/load-transformer.js";
import { withMap } from "./jest/maps.js";
import { loadPreset } from "./jest/preset.js";
import type { Transformer, TransformerEntry } from "./jest/types.js";
import { transpile } from "./node/transpile.js";
import { checkHost } from "./shared/host-version.js";

export interface JestOptions extends TransformOptions {
  /** The transformer to run after fndeco. Without one, fndeco compiles the file itself. */
  transformer?: TransformerEntry;
  /** A preset of Jest's. Each file goes on to the transformer that the preset has for it. */
  preset?: string;
}

const ownCompiler: Transformer = {
  getCacheKey: (_, path) => JSON.stringify(runOptionsFor(path)),
  process(text, path, { supportsStaticESM, supportsDynamicImport = false }) {
    if (DECLARATIONS.test(path)) return { code: "" };
    if (!SOURCE_FILE.test(path)) return { code: text };
    const { code, map } = supportsStaticESM
      ? transpile(text, path, "module")
      : withinStack(loadTypeScript(), { fileName: path, text }, () =>
          adaptCommonJs(transpile(text, path, "commonjs"), supportsDynamicImport),
        );
    return withMap(code, map, path);
  },
};

export function createTransformer(options: JestOptions = {}): Required<Transformer> {
  checkOptions(options, ["form", "transformer", "preset"]);
  const version = runningVersionOf("jest");
  if (version) checkHost("Jest", version);
  // ts-jest checks the rewritten text, and only in this form has a function its decorated type.
  const { transformer, preset, form = "declaration", preserve } = options;
  const settings = { form, preserve };
  if (preset !== undefined) {
    if (typeof preset !== "string" || transformer !== undefined) {
      throw new TypeError(
        'fndeco: the option "preset" must be a name, and goes without "transformer".',
      );
    }
    return chain(settings, {}, (rootDir) => loadPreset(preset, rootDir));
  }
  if (transformer === undefined) {
    return chain(settings, {}, () => ({ transformer: ownCompiler, identity: "" }));
  }
  const [name, config = {}] = Array.isArray(transformer) ? transformer : [transformer];
  if (typeof name !== "string") {
    throw new TypeError('fndeco: the option "transformer" must be a name, or [name, options].');
  }
  return chain(settings, config, (rootDir) => loadTransformer(name, config, rootDir));
}

/** Puts fndeco in front of each transformer of a config, of its preset and of its inline projects. */
export function withFndeco<Config extends object>(
  config: Config | Promise<Config> | (() => Config | Promise<Config>),
  options: TransformOptions = {},
): () => Promise<Config> {
  checkOptions(options, ["form"]);
  return async () => {
    const given = await (typeof config === "function" ? config() : config);
    return chainedConfig(given, fileURLToPath(import.meta.url), options);
  };
}

export default { createTransformer };
