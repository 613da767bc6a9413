// The ESLint plugin.
import type { ESLint, Linter } from "eslint";
import { ownVersion } from "../../../transformer/project/version.js";
import { noEarlyUse } from "./no-early-use.js";
import { noStaleLength } from "./no-stale-length.js";
import { parseForESLint } from "./parser.js";
import { postprocess, preprocess } from "./processor.js";
import { requireGuard } from "./require-guard.js";

interface Plugin extends ESLint.Plugin {
  configs: { recommended: Linter.Config };
}

// `--cache` tells configurations apart by these names and versions.
const version = ownVersion();

export const parser = { meta: { name: "fndeco/parser", version }, parseForESLint } as Linter.Parser;

const processor: Linter.Processor = {
  meta: { name: "fndeco/processor", version },
  supportsAutofix: true,
  preprocess,
  postprocess,
};

const recommended: Linter.Config = {
  name: "fndeco/recommended",
  files: ["**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}"],
  languageOptions: { parser },
  processor,
  rules: { "fndeco/no-early-use": "error", "fndeco/no-stale-length": "warn" },
};

const plugin: Plugin = {
  meta: { name: "fndeco", version },
  rules: {
    "no-early-use": noEarlyUse,
    "no-stale-length": noStaleLength,
    "require-guard": requireGuard,
  },
  configs: { recommended },
};
recommended.plugins = { fndeco: plugin };

export default plugin;
