// `transform: { "\\.[cm]?[jt]sx?$": "fndeco/jest" }`
import { fileURLToPath } from "node:url";
import { runningVersionOf } from "../../transformer/project/packages.js";
import { compilerOptionsFor } from "../../transformer/project/tsconfig.js";
import { loadTypeScript } from "../../transformer/project/typescript.js";
import { withinStack } from "../../transformer/syntax/depth.js";
import { DECLARATIONS, SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { checkOptions, type TransformOptions } from "../../transformer/views/options.js";
import { chain } from "./jest/chain.js";
import { adaptCommonJs } from "./jest/hoist.js";
import { loadTransformer } from "./jest/load-transformer.js";
import { withMap } from "./jest/maps.js";
import type { Transformer, TransformerEntry } from "./jest/types.js";
import { transpile } from "./node/transpile.js";
import { checkHost } from "./shared/host-version.js";

export interface JestOptions extends TransformOptions {
  /** The transformer to run after fndeco. Without one, fndeco compiles the file itself. */
  transformer?: TransformerEntry;
}

const ownCompiler: Transformer = {
  getCacheKey: (_, path) => JSON.stringify(compilerOptionsFor(path)),
  process(text, path, { supportsStaticESM, supportsDynamicImport = false }) {
    if (DECLARATIONS.test(path)) return { code: "" };
    if (!SOURCE_FILE.test(path)) return { code: text };
    const { code, map } = withinStack(loadTypeScript(), { fileName: path, text }, () =>
      supportsStaticESM
        ? transpile(text, path, "module")
        : adaptCommonJs(transpile(text, path, "commonjs"), supportsDynamicImport),
    );
    return withMap(code, map, path);
  },
};

export function createTransformer(options: JestOptions = {}): Required<Transformer> {
  checkOptions(options, ["form", "transformer"]);
  const version = runningVersionOf("jest");
  if (version) checkHost("Jest", version);
  // ts-jest checks the rewritten text, and only in this form has a function its decorated type.
  const { transformer, form = "declaration", preserve } = options;
  const settings = { form, preserve };
  if (transformer === undefined) {
    return chain(settings, {}, () => ({ transformer: ownCompiler, identity: "" }));
  }
  const [name, config = {}] = Array.isArray(transformer) ? transformer : [transformer];
  if (typeof name !== "string") {
    throw new TypeError('fndeco: the option "transformer" must be a name, or [name, options].');
  }
  return chain(settings, config, (rootDir) => loadTransformer(name, config, rootDir));
}

/** Puts fndeco in front of each transformer of a config that a tool such as next/jest makes. */
export function withFndeco<Config extends { transform?: Record<string, unknown> }>(
  config: Config | Promise<Config> | (() => Config | Promise<Config>),
  options: TransformOptions = {},
): () => Promise<Config> {
  checkOptions(options, ["form"]);
  return async () => {
    const given = await (typeof config === "function" ? config() : config);
    const entries = Object.entries(given.transform ?? {});
    if (entries.length === 0) {
      throw new TypeError('fndeco: withFndeco needs a Jest config that has a "transform".');
    }
    const self = fileURLToPath(import.meta.url);
    const chained = entries.map(([files, transformer]) => [
      files,
      [self, { ...options, transformer }],
    ]);
    return { ...given, transform: Object.fromEntries(chained) };
  };
}

export default { createTransformer };
